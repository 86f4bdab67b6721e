# SPDX-License-Identifier: GPL-2.0-only
"""What `make lint` and `make builds` check. Nothing here boots a kernel."""
