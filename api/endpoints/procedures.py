"""The procedures with their limits, at the default lab settings."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.core.channels import CHANNELS
from analysis.core.limits import Limit
from analysis.procedures import Procedure, Scenario, procedures
from analysis.records.serialize import dump
from analysis.rules.describing import describe
from api import shapes
from api.schema import shape


class Procedures(viewsets.GenericViewSet):
    """The procedures, their scenarios and every limit."""

    filter_backends = ()

    @extend_schema(responses={200: shape(shapes.ProcedureRules)})
    def list(self, request: Request) -> Response:
        rules: Any = [_procedure(each) for each in procedures().values()]
        return self.get_paginated_response(dump(self.paginate_queryset(rules)))

    @extend_schema(parameters=[OpenApiParameter("id", str, "path")], responses={200: shape(shapes.ProcedureRules)})
    def retrieve(self, request: Request, pk: str) -> Response:
        if pk not in procedures():
            raise Http404
        return Response(dump(_procedure(procedures()[pk])))


def _procedure(procedure: Procedure) -> shapes.ProcedureRules:
    paperwork = procedure.paperwork
    return shapes.ProcedureRules(
        id=procedure.id,
        title=procedure.title,
        basis=procedure.basis,
        series_rule=procedure.series_rule.text(),
        wind_limit_mps=paperwork.wind.bounds[0],
        confirmations=dict(paperwork.confirmations),
        photographs=list(paperwork.photographs),
        scenarios=[_scenario(each) for each in procedure.scenarios.values()],
        families=[
            shapes.FamilyRules(each.id, each.title, {p.name: p.allowed or "yes or no" for p in each.parameters})
            for each in procedure.families
        ],
    )


def _scenario(scenario: Scenario) -> shapes.ScenarioRules:
    words = describe(scenario, "si")
    checks = [
        shapes.CheckRule(
            code=check.code,
            channel=check.channel,
            label=label,
            limit=check.limit if isinstance(check.limit, Limit) and check.limit.bounds else None,
            unit=(check.measures or CHANNELS[check.channel].quantity).stored,
            limit_text=limit,
            when=when,
            paragraph=check.paragraph,
        )
        for check, (label, limit, when) in zip(scenario.checks, words.checks, strict=True)
    ]
    return shapes.ScenarioRules(
        id=scenario.id,
        scenario=scenario.family,
        conditions=scenario.conditions,
        title=scenario.title,
        role=scenario.role.name.lower(),
        sv_speed_mps=scenario.sv_speed,
        pov_speed_mps=scenario.target.speed if scenario.target and scenario.target.solid else None,
        criterion=words.criterion,
        needs=list(scenario.needs),
        metrics=[metric.key for metric in scenario.metrics],
        checks=checks,
    )
