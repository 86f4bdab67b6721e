# SPDX-License-Identifier: GPL-2.0-only
"""What each kind of glass shows, as a picture and as terminal text."""
