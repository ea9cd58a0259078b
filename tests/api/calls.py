import json

from django.test import Client

from tests.world import token_of


class Api:
    def __init__(self, user, **token):
        self.client = Client(headers={"Authorization": f"Bearer {token_of(user, **token)}"})

    def get(self, path):
        response = self.client.get(f"/api/v1/{path}")
        assert response.status_code == 200, response.content
        return response.json()

    def send(self, method, path, expect, **body):
        response = self.client.generic(method, f"/api/v1/{path}", json.dumps(body), "application/json")
        assert response.status_code == expect, response.content
        return response.json() if response.content else None

    def upload(self, path, expect, **fields):
        response = self.client.post(f"/api/v1/{path}", fields)
        assert response.status_code == expect, response.content
        return response.json()
