package io.novate.console.view;

import java.util.List;

/**
 * What the top of every page shows: the navigation, the user, and how current the figures are.
 *
 * @param user the user's name, or empty before a login
 * @param seesMembers whether the user may open the pages other than the overview
 * @param freshness the text that says which command of the journal the figures are from
 */
public record PageHeader(PageUrl address, String user, boolean seesMembers, String freshness, boolean stale) {
    List<Page.Link> sections() {
        List<Page.Link> all = List.of(
                section("Overview", "/"),
                section("Members", "/members", "/member"),
                section("Accounts", "/accounts", "/account"),
                section("Deliveries and exercises", "/deliveries"),
                section("Stress and default", "/stress"),
                section("Audit", "/audit", "/explain", "/commands", "/report"));
        return seesMembers ? all : all.subList(0, 1);
    }

    private Page.Link section(String text, String... paths) {
        return new Page.Link(text, address.to(paths[0]), List.of(paths).contains(address.path()));
    }

    /** Returns this page's URL without the parameters that select a past day or command. */
    PageUrl undated() {
        return address.with(PageUrl.DAY, "").with("as-of", "").with("date", "").with("from", "");
    }
}
