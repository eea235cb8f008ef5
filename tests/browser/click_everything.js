// Shows a storyboard, and at each question clicks the centre of all that is drawn. It runs in the
// page, since a thousand clicks from outside would take minutes. See test_lesson_clicks.py.
(text) => {
  const view = window.show(JSON.parse(text));
  const clicks = [];

  function centre(element) {
    if (!element.matches("polyline")) {
      const { x, y, width, height } = element.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    }
    const [from, to] = [...element.points].slice(-2);
    const middle = new DOMPoint((from.x + to.x) / 2, (from.y + to.y) / 2);
    return middle.matrixTransform(element.getScreenCTM());
  }

  function holds(line, area) {
    if (!area || !line.matches("polyline")) return false;
    return line.isPointInStroke(new DOMPoint(area[0] + area[2] / 2, area[1] + area[3] / 2));
  }

  for (const [step, { question }] of view.frames.entries()) {
    if (!question) continue;
    view.clock.jump(step);
    const { asking } = view;
    const drawn = view.picture.shown.filter(([{ key }]) =>
      /^(node|entry|name|edge|second)-/.test(key),
    );
    const targets = asking.targets.map((one) => [{ key: "target", text: one.ariaLabel }, one]);
    // Recorded rather than marked, so that the question stays open for the next click.
    let choice;
    asking.pick = (index) => {
      choice = question.choices[index];
    };
    for (const [{ key, text = "", colour }, element] of [...drawn, ...targets]) {
      const { x, y } = centre(element);
      choice = undefined;
      view.said.replaceChildren();
      const click = new PointerEvent("click", { bubbles: true, detail: 1, clientX: x, clientY: y });
      element.dispatchEvent(click);
      const [said, holdsTarget] = [view.said.textContent, holds(element, choice?.area)];
      const judged = choice?.label ?? "";
      clicks.push({ prompt: question.prompt, key, text, colour, judged, said, holdsTarget });
    }
  }
  return JSON.stringify(clicks);
};
