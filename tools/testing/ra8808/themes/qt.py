# SPDX-License-Identifier: GPL-2.0-only
"""Draws the qt-*.png files here. They are from Debian 12's python3-pyqt5 and fonts-dejavu-core."""

from PyQt5 import QtGui, QtWidgets

application = QtWidgets.QApplication(["qt", "-platform", "offscreen", "-style", "fusion"])
application.setFont(QtGui.QFont("DejaVu Sans", 8))


def save(name, *widgets):
    dialog = QtWidgets.QDialog()
    layout = QtWidgets.QGridLayout(dialog)
    layout.setContentsMargins(4, 4, 4, 4)
    for index, widget in enumerate(widgets):
        layout.addWidget(widget, index // 2, index % 2)
    dialog.setFixedSize(128, 64)
    dialog.show()
    application.processEvents()
    dialog.grab().save(f"qt-{name}.png")


save("dialog", QtWidgets.QLabel("Save it?"), QtWidgets.QCheckBox("All", checked=True),
     QtWidgets.QPushButton("OK"), QtWidgets.QPushButton("Cancel"))
field = QtWidgets.QLineEdit("pi.local")
field.selectAll()
save("form", QtWidgets.QLabel("Host"), field, QtWidgets.QLabel("Copy"),
     QtWidgets.QProgressBar(value=60))
