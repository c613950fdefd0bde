"""Sending the plan on: as a file, on paper, or through the clipboard."""

import html
from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QMimeData, QObject, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog

from hungarian_gui.document.planning import Plan
from hungarian_gui.document.walkthrough import Walkthrough
from hungarian_gui.files.errors import FileProblem
from hungarian_gui.ui import widgets
from hungarian_gui.ui.actions import Action, Keys
from hungarian_gui.ui.background import Lane, Task
from hungarian_gui.ui.context import Context
from hungarian_gui.ui.filing.home import Home

PDF = {"PDF": ".pdf"}
KINDS = PDF | {"Excel workbook": ".xlsx", "OpenDocument spreadsheet": ".ods", "CSV": ".csv"}


def copy_table(heading: str, titles: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    from hungarian_gui.files.clipboard import rows_text

    def line(cells: Sequence[str], tag: str) -> str:
        return (
            "<tr>"
            + "".join(f'<{tag} align="left">{html.escape(cell)}</{tag}>' for cell in cells)
            + "</tr>"
        )

    body = line(titles, "th") + "".join(line(cells, "td") for cells in rows)
    table = f'<table border="1" cellspacing="0" cellpadding="4">{body}</table>'
    _offer(
        f"<p><b>{html.escape(heading)}</b></p>{table}", f"{heading}\n{rows_text([titles, *rows])}"
    )


def _offer(markup: str, text: str) -> None:
    content = QMimeData()
    content.setHtml(markup)
    content.setText(text)
    QGuiApplication.clipboard().setMimeData(content)


class HandingOn(QObject):
    def __init__(self, context: Context, home: Home) -> None:
        super().__init__(home)
        self._context, self._home = context, home
        self._lane = Lane(self)
        context.status.watch(self._lane, lambda: "Writing the plan…")

    def actions(self) -> list[Action]:
        def ready() -> bool:
            return self._context.has_plan() and not self._lane.busy

        return [
            Action("export", "&Export the plan…", self._choose, ("Ctrl+E",), "export", ready,
                   short="Export"),
            Action("print", "&Print the plan…", self.print_plan, (Keys.Print,), "print", ready),
            Action("copy_plan", "Cop&y the plan for an email", self.copy, ("Ctrl+Shift+C",),
                   "copy", ready),
        ]  # fmt: skip

    def _markup(self, plan: Plan) -> Callable[[], str]:
        """Settles on the GUI thread what the worker thread will write."""
        from hungarian_gui.files.exporting import plan_html

        marks, by_job, title = (
            widgets.marks(),
            self._context.flag("by_job", False),
            self._home.stem(),
        )
        return lambda: plan_html(plan.document, plan.pairs, marks, by_job, title)

    def copy(self) -> None:
        from hungarian_gui.files.exporting import plan_text

        if (plan := self._context.planner.current) is not None:
            by_job = self._context.flag("by_job", False)
            _offer(
                self._markup(plan)(), plan_text(plan.document, plan.pairs, widgets.marks(), by_job)
            )
            self._context.status.remark("The plan is copied. Paste it into an email.")

    def _choose(self) -> None:
        self._home.choose_file(
            "Export the plan", KINDS, self.export, f"{self._home.stem()} - assignments"
        )

    def export(self, path: Path) -> None:
        from hungarian_gui.files.exporting import export_plan
        from hungarian_gui.ui.filing import paper

        if (plan := self._context.planner.current) is None:
            self._home.report(FileProblem("The table has changed. Export again once it is solved."))
        elif path.suffix.lower() == ".pdf":
            markup, title = self._markup(plan), self._home.stem()
            self._write(
                path,
                lambda task: paper.write_pdf(
                    path, title, lambda pdf: paper.print_html(pdf, markup(), task)
                ),
            )
        else:
            self._write(path, lambda task: export_plan(path, plan.document, plan.pairs))

    def export_steps(self, walk: Walkthrough) -> None:
        from hungarian_gui.ui.filing import paper
        from hungarian_gui.ui.walkthrough.booklet import print_steps

        title, marks = self._home.stem(), widgets.marks()

        def write(path: Path) -> None:
            self._write(
                path,
                lambda task: paper.write_pdf(
                    path, title, lambda pdf: print_steps(pdf, walk, title, marks, task)
                ),
            )

        self._home.choose_file(
            "Export the worked solution", PDF, write, f"{title} - worked solution"
        )

    def _write(self, path: Path, work: Callable[[Task], None]) -> None:
        if self._home.is_own_file(path):
            self._home.report(
                FileProblem(f"{path.name} holds your table. Export the plan under another name.")
            )
        else:
            self._context.banners.clear("file")
            self._lane.run(
                work,
                lambda _: self._context.status.remark(f"Exported {path.name}"),
                self._home.report,
            )

    def print_plan(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        from hungarian_gui.ui.filing import paper

        if (plan := self._context.planner.current) is None:
            return
        printer, markup = QPrinter(QPrinter.PrinterMode.HighResolution), self._markup(plan)
        printer.setDocName(self._home.stem())
        dialog = QPrintDialog(printer, self._home.dialog_parent)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)

        def send(result: int) -> None:
            if result:
                self._lane.run(
                    lambda task: paper.print_html(printer, markup(), task),
                    lambda _: self._context.status.remark(
                        f"Printed to {printer.outputFileName() or printer.printerName()}"
                    ),
                    self._home.report,
                )

        dialog.finished.connect(send)
        QDialog.open(dialog)  # PySide hides the form of `open` that takes no receiver
