"""Lets Selenium drive Firefox with no geckodriver, which Debian does not package.

Firefox takes WebDriver's commands on a socket of its own, called Marionette. All that geckodriver
adds here is their names and their framing.
"""

import itertools
import json
import socket

from selenium.webdriver.remote.command import Command

NAMES = {
    Command.NEW_SESSION: "NewSession",
    Command.QUIT: "DeleteSession",
    Command.GET: "Navigate",
    Command.FIND_ELEMENT: "FindElement",
    Command.CLICK_ELEMENT: "ElementClick",
    Command.SEND_KEYS_TO_ELEMENT: "ElementSendKeys",
    Command.W3C_ACTIONS: "PerformActions",
    Command.W3C_EXECUTE_SCRIPT: "ExecuteScript",
    Command.SET_WINDOW_RECT: "SetWindowRect",
}


class Marionette:
    """A `command_executor` for Selenium's `Remote`."""

    def __init__(self, address, timeout):
        self._socket = socket.create_connection(address, timeout)
        self._replies = self._socket.makefile("rb")
        self._serial = itertools.count()
        self._receive()  # Its greeting.

    def execute(self, command, parameters):
        if command == Command.NEW_SESSION:
            parameters = {}
        message = json.dumps([0, next(self._serial), f"WebDriver:{NAMES[command]}", parameters])
        self._socket.sendall(f"{len(message)}:{message}".encode())
        _, _, error, result = self._receive()
        if error:
            return {"status": error["error"], "value": {"message": error["message"]}}
        is_wrapped = isinstance(result, dict) and "value" in result
        return result if is_wrapped else {"value": result}

    def close(self):
        self._replies.close()
        self._socket.close()

    def _receive(self):
        length = b""
        while (byte := self._replies.read(1)) != b":":
            if not byte:
                raise ConnectionError("Firefox has closed.")
            length += byte
        return json.loads(self._replies.read(int(length)))
