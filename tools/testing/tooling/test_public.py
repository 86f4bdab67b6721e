# SPDX-License-Identifier: GPL-2.0-only
"""The ways to the mends, and the lint that allows no other."""

import pytest

from checks import public
from patches import unmend


def function(body):
    return f"int f(void)\n{{\n{body}}}\n"


@pytest.mark.parametrize("before, after", [
    ('#include <a.h>\n\n#include "../mends/mends.h"\n\nint a;\n', "#include <a.h>\n\nint a;\n"),
    ("/**\n * @a: one\n * @mends: theirs\n */\n", "/**\n * @a: one\n */\n"),
    ("struct s {\n\tint a;\n\n\tPLCD_MEND_STATE;\n};\n", "struct s {\n\tint a;\n};\n"),
    ("#define A \\\n\tPLCD_MEND_B, \\\n\t.a = 1, \\\n\tPLCD_MEND_C\n", "#define A \\\n\t.a = 1,\n"),
    *((function(before), function(after)) for before, after in [
        ("\tplcd_mend_a(b,\n\t\t    c(d));\n\n\treturn 0;\n", "\treturn 0;\n"),
        ("\ta();\n\tplcd_mend_a();\n\tb();\n", "\ta();\n\tb();\n"),
        ("\ta();\n\n\tplcd_mend_a();\n\n\tplcd_mend_b();\n\tb();\n", "\ta();\n\n\tb();\n"),
        ("\tint ret;\n\n\tret = plcd_mend_a();\n\tif (ret)\n\t\treturn ret;\n\n\treturn 0;\n",
         "\treturn 0;\n"),
        ("\tif (!plcd_mend_a(b))\n\t\tc(d,\n\t\t  e);\n\tg();\n", "\tc(d,\n\t  e);\n\tg();\n"),
    ]),
])
def test_each_way_to_the_mends_leaves_no_trace(before, after):
    assert unmend.strip(before) == after
    assert public.judge("file.c", before) == ""


@pytest.mark.parametrize("code", [
    "\treturn plcd_mend_a();",
    "\tif (plcd_mend_a())\n\t\tb();",
    "\tif (a)\n\t\tplcd_mend_a();\n\tb();",
    "\tif (a &&\n\t    b)\n\t\tplcd_mend_a();\n\tb();",
    "\tif (!plcd_mend_a())\n\t\tb();\n\telse\n\t\tc();",
    "\tret = plcd_mend_a();\n\tif (ret)\n\t\tgoto out;",
    "\tkms->mends.count++;",
    "\t/* The mends do the rest */",
    '#include "../mends/compat/drm.h"',
    "#ifdef PLCD_HAS_CLIENT_SETUP",
    "#if __has_include(<drm/drm_client_setup.h>)",
    "\tif (LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0))",
    "\tlist_for_each_entry(client, &drm->clientlist, list)",
    "\tmutex_lock(&drm->master_mutex);",
    "\tif (drm->registered)",
    "\tfolio->mapping = NULL;",
    "\tdrm->fb_helper->funcs = &ours;",
    "\tinfo->fbops = &ours;",
    "\tstruct fb_info *info;",
    "\tfile->f_op = &ours;",
    '\tif (!strcmp(current->comm, "plymouthd"))',
    "\titerate_fd(files, 0, visit, NULL);",
    "\tdevice_lock(other);",
    "\tcopy = *light->ops;",
    "\tnode->fops = &ours;",
])
def test_lint_refuses(code):
    assert public.judge("file.c", function(f"{code}\n")).startswith("file.c: ")


def test_lint_lets_a_driver_set_its_own_operations():
    code = "#ifdef CONFIG_PM\n\t/* Not fb_info's */\n\tlcd->ops = &ours;\n#endif\n"
    assert public.judge("file.c", function(code)) == ""
