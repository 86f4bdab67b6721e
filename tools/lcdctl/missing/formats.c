// SPDX-License-Identifier: GPL-2.0-only
/* Takes the place of formats/ where the compiler lacks the libraries, as a cross compiler may */

#include <err.h>
#include <stdnoreturn.h>

#include "../draw/picture.h"
#include "../draw/typeset.h"

static noreturn void refuse(const char *name)
{
	errx(STATUS_FAILED, "cannot read %s: install libpng-dev and libjpeg-dev, and build again",
	     name);
}

void read_png(FILE *, struct scaler *scaler)
{
	refuse(scaler->name);
}

void read_jpeg(FILE *, struct scaler *scaler)
{
	refuse(scaler->name);
}

size_t read_gzip(const char *path, void *, size_t)
{
	refuse(path);
}
