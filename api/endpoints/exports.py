"""A program's status and records as files."""

from api.base import Resource


class ProgramExports(Resource):
    # The actions that `Programs` has for this.
    pass
