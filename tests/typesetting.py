"""Compiling LaTeX figures, many in one run, and reading the text of the pages."""

import re
import subprocess


def compiled(source, folder, engine="pdflatex"):
    """The errors and missing letters that the engine reports, and the text of each page."""
    (folder / "figure.tex").write_text(source, "utf-8")
    (folder / "figure.pdf").unlink(missing_ok=True)
    command = [engine, "-interaction=batchmode", "figure.tex"]
    subprocess.run(command, cwd=folder, capture_output=True)
    log = (folder / "figure.log").read_text("utf-8", "replace")
    faults = re.findall(r"^(?:! |Missing character).*", log, re.MULTILINE)
    command = ["pdftotext", "-raw", "figure.pdf", "-"]
    text = subprocess.run(command, cwd=folder, capture_output=True).stdout
    return faults, text.decode("utf-8", "replace").split("\f")[:-1]


def as_pages(sources):
    """One document with a page for each figure, and every line that their preambles have."""
    preamble, pages = {}, []
    for source in sources:
        head, body = source.removesuffix("\\end{document}\n").split("\\begin{document}\n")
        preamble |= dict.fromkeys(head.splitlines())
        pages.append(f"\\begin{{page}}\n{body}\\end{{page}}")
    head = "\n".join(preamble).replace("[border=4pt]", "[border=4pt,multi=page]")
    return "\n".join([head, r"\begin{document}", *pages, r"\end{document}"])
