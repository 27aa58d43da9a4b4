"""What a visitor does in a browser that Selenium drives. Every look waits for what it expects."""

import sys

from selenium.common import exceptions
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from tests.browser.other_engines.launching import PATIENCE, POLL_SECONDS

NOT_YET = (
    exceptions.ElementClickInterceptedException,
    exceptions.ElementNotInteractableException,
    exceptions.JavascriptException,  # The page was unloaded under the script.
    exceptions.StaleElementReferenceException,
)
FIND = """const [selector, text] = arguments;
return [...document.querySelectorAll(selector)].find((one) => one.textContent.includes(text));"""
WATCH = """window.problems = [];
addEventListener("error", ({ message }) => problems.push(message));
addEventListener("unhandledrejection", ({ reason }) => problems.push(String(reason)));
addEventListener("securitypolicyviolation", ({ blockedURI }) => problems.push(blockedURI));"""
SCRATCH_BOX = """const box = Object.assign(document.createElement("textarea"), { id: "scratch" });
(document.querySelector("dialog[open]") ?? document.body).append(box);
box.focus();"""


def marked(name):
    return f"[data-testid={name}]"


class Tab:
    def __init__(self, driver):
        self.driver = driver
        self.run = driver.execute_script
        self.problems = []

    def visit(self, address):
        """Load a page afresh, even if only the fragment differs."""
        self.leave()
        self.driver.get(address)
        self.run(WATCH)

    def reload(self):
        self._collect_problems()
        # The driver's own reload is a forced one in Firefox, which goes round the service worker.
        self.run("setTimeout(() => location.reload())")
        loaded = "return !window.problems && document.readyState === 'complete'"
        self.until(lambda: self.run(loaded), "the reload")
        self.run(WATCH)

    def leave(self):
        self._collect_problems()
        self.driver.get("about:blank")

    def until(self, condition, wanted):
        wait = WebDriverWait(self.driver, PATIENCE, POLL_SECONDS, NOT_YET)
        try:
            return wait.until(lambda _: condition())
        except exceptions.TimeoutException:
            shown = self.run("return document.body.innerText")
            raise AssertionError(f"Waited for {wanted}. The page says:\n{shown}") from None

    def find(self, selector, text=""):
        return self.until(lambda: self.run(FIND, selector, text), f"{selector} {text}")

    def read(self, selector, name="textContent"):
        return self.run("return arguments[0][arguments[1]]", self.find(selector), name)

    def click(self, selector, text=""):
        self.until(lambda: self.find(selector, text).click() or True, f"a click on {selector}")

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def sees(self, value):
        self.find(f'{marked("value")}[data-value="{value}"]')

    def open_file(self, path):
        self.driver.find_element(By.CSS_SELECTOR, marked("file-input")).send_keys(str(path))

    def pasted(self):
        """What the clipboard holds, found as a visitor would find it."""
        self.run(SCRATCH_BOX)
        modifier = Keys.COMMAND if sys.platform == "darwin" else Keys.CONTROL
        ActionChains(self.driver).key_down(modifier).send_keys("v").key_up(modifier).perform()
        text = self.until(lambda: self.read("#scratch", "value"), "something to paste")
        self.run("document.getElementById('scratch').remove()")
        return text

    def _collect_problems(self):
        self.problems += self.run("return window.problems ?? []")
