"""The server that algorithms use unless they name another, kept in Processing's options."""

from __future__ import annotations

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.PyQt.QtGui import QIcon

URL = "LINKPLAN_URL"
LOGIN = "LINKPLAN_AUTHCFG"
EMBEDDED_URL = "http://127.0.0.1:8090/wps"


def register(group: str, icon: QIcon) -> None:
    ProcessingConfig.settingIcons[group] = icon
    ProcessingConfig.addSetting(Setting(group, URL, "WPS URL", EMBEDDED_URL))
    ProcessingConfig.addSetting(Setting(group, LOGIN, "Authentication configuration id", ""))
    ProcessingConfig.readSettings()


def unregister() -> None:
    for name in (URL, LOGIN):
        if name in ProcessingConfig.settings:
            ProcessingConfig.removeSetting(name)


def server(url: str, login: str) -> tuple[str, str]:
    """The URL and login to use. The saved login goes to the saved URL only."""
    saved_url = str(ProcessingConfig.getSetting(URL) or EMBEDDED_URL).strip()
    if url and url != saved_url:
        return url, login
    return saved_url, login or str(ProcessingConfig.getSetting(LOGIN) or "").strip()
