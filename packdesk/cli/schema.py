"""`packdesk schema`: prints the JSON Schema of a file format."""

import json
from argparse import Namespace

from packdesk.cli.terminal import Status, show_json
from packdesk.project.schema import plan_schema, project_schema


def run(arguments: Namespace) -> int:
    schema = project_schema() if arguments.kind == "project" else plan_schema()
    show_json(json.dumps(schema, indent=2).encode() + b"\n")
    return Status.DONE
