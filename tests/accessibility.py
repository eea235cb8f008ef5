"""Checking Phylovec's own components with axe-core. Streamlit's widgets are not ours to mend."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

OUR_COMPONENTS = ".phylovec, [class^='pv-'], [class*=' pv-']"
RUN_AXE = """async components => {
    // Contrast cannot be judged while something fades in. Waiting would not do, since the browser
    // may never report the end of a fade that it is not drawing.
    for (const one of document.getAnimations()) if (one instanceof CSSTransition) one.finish();
    const { violations } = await axe.run({ include: components }, {
        runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
        resultTypes: ["violations"],
    });
    return violations.flatMap(({ id, nodes }) =>
        nodes.map(node => `${id}: ${node.html.slice(0, 150)} ${node.failureSummary}`));
}"""


def accessibility_problems(page):
    """Each way in which our components, as they now stand, break WCAG 2.2 at level AA."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    return page.locator(OUR_COMPONENTS).evaluate_all(RUN_AXE)


def problems_in_both_themes(page):
    problems = []
    for theme in ("light", "dark"):
        page.emulate_media(color_scheme=theme)
        expect(page.get_by_test_id("stApp")).to_have_css("color-scheme", theme)
        problems += [f"{theme}: {problem}" for problem in accessibility_problems(page)]
    return problems
