"""HTTP: retries, errors, warnings and jobs."""

import time
import uuid
from typing import Any

import requests
from requests.adapters import HTTPAdapter
from tqdm.auto import tqdm
from urllib3.util import Retry

from .encoding import as_form, encode
from .errors import GraphkinError
from .items import Json

CONNECT_SECONDS = 10


class Connection:
    def __init__(self, url: str, api_key: str | None, retries: int, progress: bool) -> None:
        self.url = url.rstrip("/")
        self.retries = retries
        self.progress = progress
        self.session = requests.Session()
        # A refused request has done nothing, so any verb may be sent again.
        again = Retry(retries, connect=2, read=0, status_forcelist=[429], allowed_methods=None, raise_on_status=False)
        self.session.mount(self.url, HTTPAdapter(max_retries=again))
        if api_key:
            self.session.headers["X-API-Key"] = api_key

    def send(self, verb: str, path: str, **options: Any) -> requests.Response:
        response = self.session.request(verb, f"{self.url}/v1/{path}", timeout=(CONNECT_SECONDS, None), **options)
        if response.ok:
            return response
        if response.headers.get("Content-Type", "").startswith("application/problem+json"):
            raise GraphkinError(response.json())
        raise GraphkinError({"code": "http-error", "detail": f"{self.url} answered {response.status_code}."})

    def run(self, operation: str, request: Json, accept: str = "application/json", path: str = "") -> requests.Response:
        """Asks directly, and turns to a job if the service says that the work is too large for that."""
        try:
            form = as_form(request)
            body = {"data": encode(request)} if form is None else {"files": form}
            return self.send("POST", path or operation, headers={"Accept": accept}, **body)
        except GraphkinError as refusal:
            if not refusal.wants_job():
                raise
        return self.job(operation, request, accept)

    def job(self, operation: str, request: Json, accept: str = "application/json") -> requests.Response:
        """Waits for the result. An interrupt cancels the job."""
        headers = {"Idempotency-Key": uuid.uuid4().hex}
        job = self._insist("POST", "jobs", data=encode({operation: request}), headers=headers).json()
        try:
            return self._await(job, operation, accept)
        except KeyboardInterrupt:
            self.send("DELETE", f"jobs/{job['id']}")
            raise
        except GraphkinError as failure:
            failure.job = job["id"]
            raise

    def _await(self, job: Json, operation: str, accept: str) -> requests.Response:
        path, pause = f"jobs/{job['id']}", 0.02
        with tqdm(total=100, desc=operation, unit="%", delay=1, leave=False, disable=not self.progress) as bar:
            while "finishedAt" not in job:
                time.sleep(pause)
                pause = min(1, 1.3 * pause)
                job = self._insist("GET", path).json()
                bar.update(int(100 * job["progress"]) - bar.n)
        if job["state"] != "succeeded":
            raise GraphkinError(job.get("error", {"code": "cancelled", "detail": "The job was cancelled."}))
        return self._insist("GET", f"{path}/result", headers={"Accept": accept})

    def _insist(self, verb: str, path: str, **options: Any) -> requests.Response:
        """Sends a request that is safe to repeat, again and again while the service is away."""
        for attempt in range(self.retries + 1):
            try:
                return self.send(verb, path, **options)
            except GraphkinError as refusal:
                if not refusal.may_pass():
                    raise
                failure = refusal
            except requests.RequestException as broken:
                if verb == "POST":
                    raise
                failure = GraphkinError({"code": "http-error", "detail": f"{self.url} does not answer: {broken}"})
            if attempt < self.retries:
                time.sleep(min(2, 0.1 * 2**attempt))
        raise failure
