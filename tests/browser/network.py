"""A poor connection between a browser and the test's own server."""

import re

from playwright.sync_api import Error

SAVES = re.compile(r"/words/\d+/(cells/\d+|accept)/$")


class Network:
    """Decides the fate of each save that a browser sends, from any of its tabs.

    `fate()` gives one of these for each: "pass", "lose request", "lose reply", "delay request" or
    "delay reply". What is delayed waits until `release`.
    """

    def __init__(self, context, fate="pass"):
        self.fate = fate if callable(fate) else lambda: fate
        self.delayed = []
        self.requests = 0
        context.route(SAVES, self._carry)

    def _carry(self, route):
        fate = self.fate()
        if fate == "pass":
            route.continue_()
        elif fate == "lose request":
            route.abort()
        elif fate == "delay request":
            self.delayed.append(lambda: route.fulfill(response=route.fetch()))
        else:
            response = route.fetch()
            if fate == "lose reply":
                route.abort()
            else:
                self.delayed.append(lambda: route.fulfill(response=response))
        self.requests += 1

    def release(self, place=0):
        try:
            self.delayed.pop(place)()
        except Error as error:
            # The page that asked may have been reloaded or closed since.
            if not re.search("closed|disposed|already handled", error.message):
                raise

    def mend(self):
        self.fate = lambda: "pass"
        while self.delayed:
            self.release()
