"""What drf-spectacular cannot see by itself."""

from typing import Any

import msgspec
from drf_spectacular.extensions import OpenApiAuthenticationExtension, OpenApiSerializerFieldExtension
from drf_spectacular.types import OpenApiTypes

from api.shapes import Error

FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}
JPEG = {(200, "image/jpeg"): OpenApiTypes.BINARY}

_components: dict[str, Any] = {}
_COLUMN_RANGES = (2**15 - 1, 2**31 - 1, 2**63 - 1)
_ERRORS = {
    "400": "The request is invalid.",
    "401": "The token is missing or invalid.",
    "403": "The role or the token does not allow this.",
    "404": "The record does not exist, or it belongs to another program.",
    "409": "The request conflicts with the record's current state, is based on outdated data, or is for a file that "
    "is still being made.",
    "413": "The request is too large.",
    "415": "The format of the request body is not supported.",
    "429": "There were too many attempts with an invalid token or password.",
    "503": "The disk is full, or the database or the file store is unavailable. Nothing was stored.",
}


def shape(kind: Any) -> dict[str, Any]:
    """The schema of a type of ours."""
    (schema,), components = msgspec.json.schema_components([kind], ref_template="#/components/schemas/{name}")
    _components.update(components)
    return schema


class _Data(OpenApiSerializerFieldExtension):
    target_class = "api.base.Data"
    match_subclasses = True

    def map_serializer_field(self, auto_schema: Any, direction: str) -> dict[str, Any]:
        return shape(self.target.kind)


class _Token(OpenApiAuthenticationExtension):
    target_class = "api.access.TokenAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, Any]:
        return {"type": "http", "scheme": "bearer"}


def finish(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    error, schemas = {"application/json": {"schema": shape(Error)}}, result["components"]["schemas"]
    result["components"]["responses"] = {
        code: {"description": text, "content": error} for code, text in _ERRORS.items()
    }
    for operations in result["paths"].values():
        for method, operation in operations.items():
            possible = (code for code in _ERRORS if method != "get" or code not in ("413", "415"))
            operation["responses"] |= {code: {"$ref": f"#/components/responses/{code}"} for code in possible}
            if method == "patch":
                operation["requestBody"]["required"] = True
    for name, schema in schemas.items():
        for field in schema.get("properties", {}).values():
            # A column's range is the database's, and differs between the two.
            if field.get("maximum") in _COLUMN_RANGES:
                for key in ("maximum", "minimum", "format"):
                    field.pop(key, None)
        if name.endswith("Request"):
            schema["additionalProperties"] = False
        if name.startswith("Patched"):
            schema["required"] = ["version"]
        elif not name.endswith("Request") and "properties" in schema:
            schema["required"] = list(schema["properties"])
    if clash := schemas.keys() & _components.keys():
        raise ValueError(f"Two schemas are named {clash}.")
    result["components"]["schemas"] = dict(sorted((schemas | _components).items()))
    return result
