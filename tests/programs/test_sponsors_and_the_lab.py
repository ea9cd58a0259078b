from programs.models import Membership, Role
from tests.api.calls import Api


def test_a_sponsor_sees_neither_the_lab_nor_other_people(cast):
    sponsor = cast.person("customer", cast.program, Role.SPONSOR)
    assert [cast.client(sponsor).get(path).status_code for path in ("/lab/", "/lab/logo/")] == [403, 403]
    api = Api(sponsor)
    assert [each["user"] for each in api.get("memberships/")["results"]] == [sponsor.pk]
    assert [each["id"] for each in api.get("accounts/")["results"]] == [sponsor.pk]


def test_a_member_of_one_program_sees_only_their_own_membership_where_they_are_a_sponsor(cast):
    Membership.objects.create(program=cast.other_program, user=cast.viewer, role=Role.SPONSOR)
    api = Api(cast.viewer)
    assert [each["user"] for each in api.get(f"memberships/?program={cast.other_program.pk}")["results"]] == [
        cast.viewer.pk
    ]
    assert len(api.get(f"memberships/?program={cast.program.pk}")["results"]) == 3
    assert len(Api(cast.admin).get("memberships/")["results"]) == 5
