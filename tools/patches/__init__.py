# SPDX-License-Identifier: GPL-2.0-only
"""Turns the project's sources into a series of patches for the kernel."""
