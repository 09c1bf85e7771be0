"""The file of a fit, which docs/fit-files.md describes."""
import os
import re
import string
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, unquote

FORMAT = 2
_KEYS = ("expression", "program", "table", "interval", "factor", "digits", "tolerance", "goal", "within",
         "start", "failures", "result", "stopped", "model")
_LATER_KEYS = ("table", "goal", "within", "start", "failures")  # remarks in format 1
_PLAIN = " " + string.punctuation.replace("%", "").replace('"', "")
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_MEND = "; if a spreadsheet has saved the file, run its 'hardy fit' again, which mends it"


@dataclass
class Row:
    t: str
    value: str
    is_node: bool = False
    rounding: str = ""
    remark: str = ""


@dataclass
class FitFile:
    keys: dict[str, str] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def _read_comment(file: FitFile, line: str, version: int) -> None:
    key, colon, text = (part.strip() for part in line[1:].partition(":"))
    if not (colon and key in _KEYS):
        file.remarks.append(line)
    elif version == 1 and key in _LATER_KEYS:
        file.remarks.append("# " + line)
    elif key in file.keys:
        raise ValueError(f"'{key}' is given twice; are these two fits in one file?")
    else:
        file.keys[key] = text if key == "program" else unquote(text)


def _read_row(line: str, has_rounding: bool) -> Row:
    rounding = f",({_NUMBER})?" if has_rounding else "()"
    cells = re.fullmatch(f"({_NUMBER}),({_NUMBER}|nan),([01])(?:{rounding})?(?:,(#.*))?", line)
    if not cells:
        raise ValueError("this is not a row of t, value and node" + _MEND)
    return Row(cells[1], cells[2], cells[3] == "1", cells[4] or "", cells[5] or "")


def read(path: Path) -> FitFile:
    lines = [line.strip() for line in path.read_text(encoding="utf-8-sig", errors="replace").splitlines()]
    signatures = [line for line in lines if re.fullmatch(r"# hardy fit \d+", line)]
    if not signatures:
        raise ValueError(f"{path}:1: this is not the file of a fit, which starts with '# hardy fit {FORMAT}'" + _MEND)
    version = int(signatures[0].split()[-1])
    if version > FORMAT:
        raise ValueError(f"{path}: this fit has format {version}, which needs a later hardy")
    headers = ("t,value,node", "t,value,node,rounding")
    has_rounding = headers[1] in lines
    file = FitFile()
    for number, line in enumerate(lines, 1):
        try:
            if line.startswith("#") and line not in signatures:
                _read_comment(file, line, version)
            elif line and line not in signatures and line not in headers:
                file.rows.append(_read_row(line, has_rounding))
        except ValueError as cause:
            raise ValueError(f"{path}:{number}: {cause}") from None
    needed = {"interval", "tolerance"} | ({"digits"} if "expression" in file.keys else set())
    if not needed <= file.keys.keys() or sum(key in file.keys for key in _KEYS[:3]) != 1:
        raise ValueError(f"{path}:1: a fit names its expression, program or table, its interval and its tolerance")
    return file


def write(path: Path, file: FitFile) -> None:
    """Replaces the file in one step, so that a crash leaves the old one or the new."""
    has_rounding = any(row.rounding for row in file.rows)
    lines = [f"# hardy fit {FORMAT}"]
    lines += [f"# {key}: {file.keys[key] if key == 'program' else quote(file.keys[key], _PLAIN)}"
              for key in _KEYS if key in file.keys]
    lines += [*file.remarks, "t,value,node" + ",rounding" * has_rounding]
    lines += [f"{row.t},{row.value},{row.is_node:d}" + f",{row.rounding}" * has_rounding
              + f",{row.remark}" * bool(row.remark) for row in file.rows]
    path = path.resolve()
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder, "draft")
        with draft.open("w", encoding="utf-8") as stream:
            stream.write("\n".join(lines) + "\n")
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
