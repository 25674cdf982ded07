"""Why a download failed, in words that say what to do."""

import re

NOT_THE_FILE = "something else came in its place, such as a network's sign-in page. Sign in with a browser first"
_SIGN_IN_FIRST = 511


def cause_of(error: Exception, revision: str) -> str:
    """Each major version of the hub's library has another client, so this goes by what their errors share."""
    status = getattr(getattr(error, "response", None), "status_code", None)
    said = " ".join(str(error).split()) or type(error).__name__
    if status == _SIGN_IN_FIRST:
        return NOT_THE_FILE
    if status == 404:
        return (
            f"the server does not have it at revision {revision[:7]}. If HF_ENDPOINT names a mirror, try without that"
        )
    if status in (401, 403):
        return f"the server refused it ({status}). Check HF_TOKEN, and HF_ENDPOINT if that names a mirror"
    if isinstance(error, ImportError | ValueError) and "socks" in said.lower() and (variables := _socks_variables()):
        return (
            f"{variables} names a SOCKS proxy. That needs `pip install socksio`, and an address that starts "
            "with socks5://. Or name an HTTP proxy there"
        )
    if "CERTIFICATE_VERIFY_FAILED" in said:
        return "the server's certificate is not trusted. If this network has a sign-in page, sign in first"
    return re.sub(r"(?<=://)[^/@\s]*@", "", said)[:300].rstrip(".")  # an address may hold a password


def _socks_variables() -> str:
    from urllib.request import getproxies  # slow to import

    kinds = (kind for kind, address in getproxies().items() if address.lower().startswith("socks"))
    return " or ".join(f"{kind.upper()}_PROXY" for kind in kinds)
