# SPDX-License-Identifier: GPL-2.0-only
"""Draws the manual's wiring diagrams."""
