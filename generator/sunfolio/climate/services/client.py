"""Polite requests to a service: one at a time, and slower when it is busy."""

import json
import time
from collections.abc import Callable
from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit

import requests

from sunfolio._version import __version__
from sunfolio.climate.services.service import Service
from sunfolio.problems import quote

_TIMEOUT_S = (10, 90)  # to connect, and to wait for the reply
_WAITS_S = (1, 2, 4, 8)  # before each new try
_LONGEST_WAIT_S = 120
_MOST_BYTES = 5_000_000


class Refused(Exception):
    """The service has nothing of use for this position. It may have for the next."""


class Unavailable(Exception):
    """The service cannot be used now, for any position."""


class _Busy(Exception):
    def __init__(self, cause: str, wait_s: float = 0) -> None:
        super().__init__(cause)
        self.wait_s = wait_s


class Client:
    def __init__(self, service: Service, server: str | None, tell: Callable[[str], None]) -> None:
        """`server` replaces the scheme and host of the service's address."""
        self._service, self._tell = service, tell
        self._address = service.address
        if server:
            theirs, ours = urlsplit(server), urlsplit(service.address)
            self._address = ours._replace(scheme=theirs.scheme, netloc=theirs.netloc).geturl()
        self._session = requests.Session()
        self._session.headers["User-Agent"] = f"Sunfolio/{__version__} (solar resource reports)"
        self._pause_s = 0.0

    def close(self) -> None:
        self._session.close()

    def ask(self, latitude: float, longitude: float) -> dict[str, Any]:
        """The reply's JSON object."""
        time.sleep(self._pause_s)
        self._pause_s = self._service.pause_s
        waits = list(_WAITS_S)
        while True:
            try:
                return self._try(latitude, longitude)
            except _Busy as busy:
                if not waits or busy.wait_s > _LONGEST_WAIT_S:
                    raise Unavailable(str(busy)) from None
                wait_s = max(waits.pop(0), busy.wait_s)
                self._tell(f"{self._service.title} {busy}. Trying again in {wait_s:g} s.")
                time.sleep(wait_s)

    def _try(self, latitude: float, longitude: float) -> dict[str, Any]:
        query = self._service.query(latitude, longitude)
        try:
            with self._session.get(
                self._address, params=query, timeout=_TIMEOUT_S, stream=True, allow_redirects=False
            ) as response:
                content = _json_object(response)
        except requests.Timeout:
            raise _Busy("did not answer in time") from None
        except requests.exceptions.SSLError:
            raise Unavailable("has a certificate that this machine does not trust") from None
        except requests.RequestException:
            raise _Busy(f"cannot be reached at {urlsplit(self._address).netloc}") from None

        status = response.status_code
        if status == HTTPStatus.TOO_MANY_REQUESTS or status >= HTTPStatus.INTERNAL_SERVER_ERROR:
            asked = response.headers.get("Retry-After", "")
            raise _Busy(f"is busy (status {status})", float(asked) if asked.isdecimal() else 0)
        if status in (HTTPStatus.BAD_REQUEST, HTTPStatus.UNPROCESSABLE_ENTITY):
            said = self._service.complaint(content or {})
            raise Refused(f"it answers {quote(said, 200)}" if said else f"it answers {status}")
        if status != HTTPStatus.OK:
            raise Unavailable(f"answers with status {status}")
        if content is None:
            raise Unavailable("answers with something other than its data, such as a sign-in page")
        return content


def _json_object(response: requests.Response) -> dict[str, Any] | None:
    body = bytearray()
    for chunk in response.iter_content(65536):
        body += chunk
        if len(body) > _MOST_BYTES:
            return None
    try:
        content = json.loads(body)
    except (ValueError, RecursionError):
        return None
    return content if isinstance(content, dict) else None
