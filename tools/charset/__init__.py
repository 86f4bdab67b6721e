# SPDX-License-Identifier: GPL-2.0-only
"""Generates the character displays' tables from Debian's unicode-data and xfonts-base."""
