package io.novate.console.view;

import java.util.List;

/**
 * What surrounds every page.
 *
 * @param user empty before a login
 * @param seesMembers whether the pages beyond the overview are open to the user
 * @param freshness how the figures stand to the journal
 */
public record Frame(Address address, String user, boolean seesMembers, String freshness, boolean stale) {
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

    /** The same page without what ties it to one moment. */
    Address undated() {
        return address.with(Address.DAY, "").with("as-of", "").with("date", "").with("from", "");
    }
}
