"use strict";

const REFRESH_MS = 1000;

// Fetches the page again and replaces the parts that have changed, keeping the keyboard focus and scroll position.
async function refresh() {
    try {
        const response = await fetch(location.href, {signal: AbortSignal.timeout(15000)});
        if (response.redirected) {
            location.assign(response.url);
            return;
        }
        if (!response.ok) {
            throw new Error(response.statusText);
        }
        const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
        const names = page => [...page.querySelectorAll("[data-part]")].map(part => part.id).join();
        if (names(fresh) !== names(document)) {
            location.reload();
            return;
        }
        document.querySelectorAll("[data-part]").forEach(part => swap(part, fresh.getElementById(part.id)));
    } catch {
        const freshness = document.getElementById("freshness");
        freshness.className = "stale";
        freshness.textContent = "The server is not answering, so these figures are old";
    }
}

function swap(part, next) {
    if (!part.isEqualNode(next)) {
        const focused = [...part.querySelectorAll("a")].indexOf(document.activeElement);
        const scrolled = part.querySelector(".scroll")?.scrollLeft;
        part.replaceWith(next);
        next.querySelector(".scroll")?.scrollTo(scrolled ?? 0, 0);
        next.querySelectorAll("a")[focused]?.focus({preventScroll: true});
    }
}

let pressed = false;
addEventListener("pointerdown", () => pressed = true);
addEventListener("pointerup", () => pressed = false);
addEventListener("pointercancel", () => pressed = false);

async function keepLive() {
    if (!document.hidden && !pressed) {
        await refresh();
    }
    setTimeout(keepLive, REFRESH_MS);
}

if (document.querySelector("[data-live]")) {
    setTimeout(keepLive, REFRESH_MS);
}

addEventListener("keydown", event => {
    const search = [...document.querySelectorAll("input[type=search]")].find(box => box.checkVisibility());
    if (event.key === "/" && search && !event.target.matches("input, select")) {
        event.preventDefault();
        search.select();
    }
});

document.getElementById("credential")?.addEventListener("change", async event => {
    const fields = /sender=\w+:([^:\s]+).*\s+secret=(\w+)/.exec(await event.target.files[0].text());
    const form = event.target.form;
    event.target.setCustomValidity(fields ? "" : "That is not a credential file.");
    if (fields) {
        [, form.user.value, form.secret.value] = fields;
    }
    form.requestSubmit();
    event.target.setCustomValidity("");
});
