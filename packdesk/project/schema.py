"""The JSON Schema of both formats, made from the records and the ranges that the reader itself goes by.

msgspec's own generator would describe each decimal as a string.
"""

import json
from typing import Any

import msgspec
from msgspec import inspect

from packdesk.project.encoding import plain
from packdesk.project.files import PLAN_FORMAT, PROJECT_FORMAT, VERSION
from packdesk.project.model import Project
from packdesk.project.plan import Plan
from packdesk.project.validation.values import Range, range_of

Schema = dict[str, Any]
_SIMPLE = {
    inspect.BoolType: "boolean",
    inspect.DecimalType: "number",
    inspect.FloatType: "number",
    inspect.IntType: "integer",
    inspect.NoneType: "null",
    inspect.StrType: "string",
}


def project_schema() -> Schema:
    return _file_schema(Project, PROJECT_FORMAT, {"draft": {"type": "boolean"}})


def plan_schema() -> Schema:
    return _file_schema(Plan, PLAN_FORMAT, {})


def _file_schema(record: type, name: str, more: Schema) -> Schema:
    records: Schema = {}
    _schema(inspect.type_info(record), None, records)
    top = records.pop(record.__name__)
    header = {"$schema": {"type": "string"}, "format": {"const": name}, "version": {"const": VERSION}, **more}
    top |= {"properties": header | top["properties"], "required": ["format", "version"]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": name, **top, "$defs": records}


def _schema(kind: inspect.Type, allowed: Range | None, records: Schema) -> Schema:
    match kind:
        case inspect.StructType(cls=record):
            if record.__name__ not in records:
                records[record.__name__] = {}  # a box holds boxes
                records[record.__name__] = _record(kind, records)
            return {"$ref": f"#/$defs/{record.__name__}"}
        case inspect.UnionType(types=options):
            return {"anyOf": [_schema(option, allowed, records) for option in options]}
        case inspect.AnyType():
            return {}
        case inspect.LiteralType(values=values):
            return {"enum": list(values)}
        case inspect.VarTupleType(item_type=entry):
            return {"type": "array", "items": _schema(entry, allowed, records)}
        case inspect.TupleType(item_types=entries):
            size = {"minItems": len(entries), "maxItems": len(entries)}
            return {"type": "array", "prefixItems": [_schema(entry, allowed, records) for entry in entries], **size}
        case inspect.DictType(value_type=entry):
            return {"type": "object", "additionalProperties": _schema(entry, allowed, records)}
        case inspect.DecimalType() | inspect.IntType() if allowed:
            low = "exclusiveMinimum" if allowed.above_low else "minimum"
            return {"type": _SIMPLE[type(kind)], low: allowed.low, "maximum": allowed.high}
    return {"type": _SIMPLE[type(kind)]}


def _record(kind: inspect.StructType, records: Schema) -> Schema:
    properties = {}
    for field in kind.fields:
        allowed = None if kind.cls is Plan else range_of(kind.cls, field.name)  # a plan's cost is a sum of costs
        properties[field.name] = _schema(field.type, allowed, records) | _default(field.default)
    required = [field.name for field in kind.fields if field.required]
    return {"type": "object", "properties": properties, "required": required, "additionalProperties": False}


def _default(value: Any) -> Schema:
    if value is None or value is msgspec.NODEFAULT:
        return {}
    return {"default": json.loads(msgspec.json.encode(plain(value)))}
