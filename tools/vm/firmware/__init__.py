# SPDX-License-Identifier: GPL-2.0-only
"""What the Raspberry Pi's firmware does with config.txt and overlays."""
