# SPDX-License-Identifier: GPL-2.0-only
# Installing from a clone, and building the Debian package. The main Makefile includes this.

PREFIX ?= /usr/local
UNIT_DIR ?= $(PREFIX)/lib/systemd/system
RULES_DIR ?= $(PREFIX)/lib/udev/rules.d

RELEASE := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
SOURCE_DIR := /usr/src/passive-lcd-$(RELEASE)
SHARE_DIR := $(PREFIX)/share/passive-lcd
INSTALLED := $(PREFIX)/bin/lcdctl $(PREFIX)/share/man/man1/lcdctl.1 \
	$(RULES_DIR)/72-passive-lcd.rules $(UNIT_DIR)/lcd-console.service

# $(call need,program,package)
need = PATH=$$PATH:/usr/sbin command -v $(1) >/dev/null || \
	{ echo "$(1) is missing: install the package $(2)." >&2; exit 1; }

.PHONY: install install-files uninstall may-install deb

may-install:
	@test "$$(id -u)" = 0 || { echo "This needs root: use sudo." >&2; exit 1; }
	@! dpkg-query -W -f '$${db:Status-Status}' passive-lcd 2>/dev/null | grep -qx installed || \
		{ echo "The package passive-lcd is installed: remove it with apt." >&2; exit 1; }

install-files: overlays lcdctl
	for file in Kbuild external.mk dkms.conf packaging/dkms.mk \
		$$(find drivers -name '*.mk' -o -name '*.[ch]' ! -name '*.mod.c'); \
		do install -Dm644 $$file $(DESTDIR)$(SOURCE_DIR)/$$file || exit; done
	install -Dt $(DESTDIR)$(SOURCE_DIR)/packaging packaging/list-modules packaging/after-build
	install -Dt $(DESTDIR)$(SHARE_DIR) packaging/setup
	install -Dm644 -t $(DESTDIR)$(SHARE_DIR)/overlays $(DTBOS) dts-overlays/README
	install -Dt $(DESTDIR)$(PREFIX)/bin tools/lcdctl/lcdctl
	install -Dm644 -t $(DESTDIR)$(PREFIX)/share/man/man1 tools/lcdctl/lcdctl.1
	install -Dm644 -t $(DESTDIR)$(RULES_DIR) packaging/72-passive-lcd.rules
	install -Dm644 -t $(DESTDIR)$(UNIT_DIR) packaging/lcd-console.service

# Whichever version an earlier `make install` left
define remove_installed
	for source in /usr/src/passive-lcd-[0-9]*; do \
		test -x $(SHARE_DIR)/setup -a -f $$source/dkms.conf -a ! -f $$source/Makefile || continue; \
		MAKEFLAGS= $(SHARE_DIR)/setup remove $${source##*-} && rm -r $$source || exit; \
	done
	$(RM) -r $(SHARE_DIR) $(INSTALLED)
endef

ifdef DESTDIR
install: install-files
else
install: may-install overlays ## Install the modules (DKMS), overlays, udev rules and lcdctl
	@$(call need,dkms,dkms)
	@# Without apt or a network, lcdctl is built without show and text, and says so
	@tools/vm/install-packages tools/lcdctl/packages.txt || :
	$(MAKE) lcdctl
	$(remove_installed)
	$(MAKE) install-files
	MAKEFLAGS= $(SHARE_DIR)/setup install $(RELEASE)
endif

uninstall: may-install ## Remove all that make install put on this machine
	$(RM) /etc/systemd/system/*.wants/lcd-console.service
	$(remove_installed)
	@for folder in $(RULES_DIR) $(dir $(RULES_DIR)) $(UNIT_DIR) $(dir $(UNIT_DIR)) \
		$(PREFIX)/share/man/man1; do rmdir $$folder 2>/dev/null || :; done

# In a copy, as dpkg-buildpackage writes to the folder above
deb: ## Build the Debian package in dist/
	@tools/vm/install-packages packaging/packages.txt tools/lcdctl/packages.txt
	work=$$(mktemp -d) && trap 'rm -rf $$work' EXIT && mkdir -p $$work/source dist && \
	cp -r $(filter-out dist demo,$(wildcard *)) $$work/source && \
	(cd $$work/source && MAKEFLAGS= dpkg-buildpackage -b -us -uc) && cp $$work/*.deb dist/
