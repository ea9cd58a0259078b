"""Importing a program's vehicles and planned tests."""

from api.base import Resource


class ProgramImports(Resource):
    # The actions that `Programs` has for this.
    pass
