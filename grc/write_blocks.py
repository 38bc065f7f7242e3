# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes GRC's .block.yml files into a folder, from blocks/ and the fields that they share."""

import sys
from pathlib import Path

import yaml

HERE = Path(__file__).resolve().parent
SHARED = yaml.safe_load((HERE / "shared_fields.yml").read_text())
PYTHON_TO_CPP = {r"\[": "{", r"\]": "}", "'": '"'}
PYTHON_ONLY = (
    "This block needs a flowgraph whose Output Language is Python. It cannot be generated as C++."
)


def add_setter(templates: dict, line: str, call: str, is_callback: bool) -> None:
    templates["make"] += "\n" + line
    if is_callback:  # It comes first, so that it holds for the changes after it.
        templates["callbacks"] = [call, *templates.get("callbacks", [])]


def add_field(block: dict, field: dict) -> None:
    if "help" in field:
        block["documentation"] += "\n\n" + field["help"]
    if "cpp_value" in field:
        templates, value = block["cpp_templates"], "${" + field["parameter"]["id"] + "}"
        templates["make"] = templates["make"].replace(value, field["cpp_value"])
        templates["callbacks"] = [
            call.replace(value, field["cpp_value"]) for call in templates["callbacks"]
        ]
    if call := field.get("setter"):
        is_callback = field.get("callback", False)
        add_setter(block["templates"], f"self.${{id}}.{call}", call, is_callback)
        if "cpp_templates" in block:
            call = field.get("cpp_setter", call)
            add_setter(block["cpp_templates"], f"this->${{id}}->{call};", call, is_callback)


def check_field(block: str) -> dict:
    """GRC hides the message of a failed assertion, but shows a field's type if it is not known.
    So the type of this hidden field is the cause for which the other fields would be refused."""
    module = "__import__('gnuradio.fastconv._companion').fastconv._companion"
    cause = f"{module}.cause_of_refusal('{block}', locals())"
    return {"id": "check", "label": "Settings", "dtype": f"${{ {cause} or 'raw' }}", "hide": "all"}


def complete(block: dict) -> dict:
    for index, entry in enumerate(block["parameters"]):
        if isinstance(entry, str):
            block["parameters"][index] = SHARED[entry]["parameter"]
            add_field(block, SHARED[entry])
    if "value" not in block:  # GRC itself shows why a variable has no value.
        block["parameters"].append(check_field(block["id"].removeprefix("fastconv_")))
    if "cpp_templates" not in block:
        block["documentation"] += "\n\n" + PYTHON_ONLY
    else:
        cpp = block["cpp_templates"]
        cpp.update(link=["gnuradio::gnuradio-fastconv"], packages=["gnuradio-fastconv"])
        cpp["translations"] = PYTHON_TO_CPP | cpp.get("translations", {})
    return {**block, "file_format": 1}


def as_text(dumper: yaml.SafeDumper, text: str) -> yaml.Node:
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)


def main(folder: Path) -> None:
    yaml.SafeDumper.add_representer(str, as_text)
    folder.mkdir(exist_ok=True)
    for source in (HERE / "blocks").glob("*.yml"):
        block = complete(yaml.safe_load(source.read_text()))
        (folder / f"{block['id']}.block.yml").write_text(yaml.safe_dump(block, sort_keys=False))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
