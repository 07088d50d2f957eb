"""HTTP on QGIS's own network settings and logins, kept to one server.

QGIS's blocking requests follow any redirect, and send the login and the body again.
"""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsApplication, QgsNetworkAccessManager
from qgis.PyQt.QtCore import QEventLoop, QUrl
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

Attribute = QNetworkRequest.Attribute
MOST_REDIRECTS = 5


class Refused(Exception):
    """A request that was not sent, and why."""


class Reply(NamedTuple):
    content: bytes
    status: int | None
    error: str
    redirect: QUrl | None


def send(address: str, login: str, body: bytes | None) -> Reply:
    """A POST if there is a body. Redirects are followed within the same scheme, host and port."""
    url = QUrl(address)
    for _ in range(MOST_REDIRECTS + 1):
        reply = _send_once(url, login, body)
        if reply.redirect is None:
            return reply
        target = url.resolved(reply.redirect)
        if _origin(target) != _origin(url):
            raise Refused(
                f"{_shown(url)} redirects to {_shown(target)}, and nothing was sent there."
                " If you trust that server, give its WPS URL under Advanced Parameters."
            )
        url = target
    raise Refused(f"{_shown(url)} redirects in a circle. Check the WPS URL.")


def _origin(url: QUrl) -> tuple[str, str, int]:
    return url.scheme(), url.host(), url.port(443 if url.scheme() == "https" else 80)


def _shown(url: QUrl) -> str:
    """Without the query, which may hold a key."""
    return str(url.toDisplayString()).partition("?")[0]


def _send_once(url: QUrl, login: str, body: bytes | None) -> Reply:
    request = QNetworkRequest(url)
    manual = QNetworkRequest.RedirectPolicy.ManualRedirectPolicy
    request.setAttribute(Attribute.RedirectPolicyAttribute, manual)
    fresh = QNetworkRequest.CacheLoadControl.AlwaysNetwork
    request.setAttribute(Attribute.CacheLoadControlAttribute, fresh)
    request.setAttribute(Attribute.CacheSaveControlAttribute, False)
    logins = QgsApplication.authManager()
    if login:
        usable, request = logins.updateNetworkRequest(request, login)
        if not usable:
            raise Refused(f'The login "{login}" cannot be used. Choose another.')
    network = QgsNetworkAccessManager.instance()
    if body is None:
        reply = network.get(request)
    else:
        request.setRawHeader(b"Content-Type", b"text/xml; charset=UTF-8")
        reply = network.post(request, body)
    if login:
        logins.updateNetworkReply(reply, login)
    loop = QEventLoop()
    reply.finished.connect(loop.quit)
    if not reply.isFinished():
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    reply.deleteLater()
    return Reply(
        bytes(reply.readAll()),
        reply.attribute(Attribute.HttpStatusCodeAttribute),
        "" if reply.error() == QNetworkReply.NetworkError.NoError else reply.errorString(),
        reply.attribute(Attribute.RedirectionTargetAttribute),
    )
