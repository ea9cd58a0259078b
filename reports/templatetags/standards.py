"""The part of a vehicle's page that draws on its tests and their approvals."""

from django import template

from reports.standards import standard_summaries

register = template.Library()
register.filter(standard_summaries)
