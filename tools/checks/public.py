# SPDX-License-Identifier: GPL-2.0-only
"""Keeps the drivers, but for their mends, to the public interfaces of the newest kernel."""

import re

from patches import sources, unmend
from vm import host

_COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.DOTALL)

_FORBIDDEN = {
    "tells kernels apart":
        r"PLCD_HAS_|LINUX_VERSION_|KERNEL_VERSION|linux/version\.h|UTS_RELEASE|utsname"
        r"|^#\s*(?:if|elif)(?!.*\bCONFIG_|ndef \w+_H$)",
    "uses what is private to DRM":
        r"clientlist|filelist|master_mutex|(?:->|\.)registered\b|drm_master_internal",
    "reaches into the fb emulation or the console":
        r"fb_helper|fbops|\bfb_ops\b|\bfb_info\b|registered_fb|fbdefio|fbcon_|console_(?:try)?lock"
        r"|take_over_console|dummy_con|vc_cons|aperture_remove|linux/(?:fb|console|vt_kern)\.h",
    "changes whose a page is": r"(?:->|\.)mapping\b",
    "looks at a process or its files":
        r"->comm\b|get_task_comm|iterate_fd|current->files|\bf_op\b|replace_fops|for_each_process",
    "takes another device's lock or operations":
        r"\bdevice_(?:try)?lock|guard\(device\)|dev(?:->|\.)mutex|\bops_lock|\bupdate_lock"
        r"|\*\w+(?:->\w+)*->ops\b|\b(?:bd|bl|backlight)->ops\b|->fops\b"
        r"|\(struct \w+_(?:ops|operations|funcs) \*\)",
    "uses what is private to the charlcd core": r"charlcd_priv|charlcd_fops|the_charlcd",
    "looks for what is not exported": r"kallsyms|kprobe|symbol_get|#include <\.\./",
}


def judge(name: str, text: str) -> str:
    kept = unmend.strip(text)
    lines = _COMMENT.sub("", kept).splitlines()
    return unmend.traces(name, kept) + "".join(
        f"{name}: `{line.strip()}` {fault}, which only drivers/mends may do\n"
        for line in lines for fault, pattern in _FORBIDDEN.items() if re.search(pattern, line))


def complaints() -> str:
    return "".join(judge(str(file), (host.CHECKOUT / file).read_text()) for file in sources.ours())
