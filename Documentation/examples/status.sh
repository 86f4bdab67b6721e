#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Shows the time and the load on a character display.

# The form feed clears the screen, but only the cells that change are sent
read -r load _ </proc/loadavg
printf '\f%s\n→ %s' "$(date +%H:%M)" "$load" >/dev/lcd
