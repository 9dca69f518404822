package io.novate.cli.files;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import io.novate.risk.history.InputFileException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Which of a table's columns holds each key. */
final class HeadingMatcher {
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            Map.entry("qty", "quantity volume vol lots contracts size tradeqty tradequantity lastqty"),
            Map.entry("price", "tradeprice px lastpx dealprice matchprice executionprice"),
            Map.entry(
                    "settle",
                    "settlement settlementprice settleprice sp dsp dailysettlementprice price closingprice close"),
            Map.entry("series", "symbol contract instrument seriesid seriescode seriesname contractcode ticker"),
            Map.entry("buyer", "buyeraccount buyaccount buyingaccount buyerid buyacct buy"),
            Map.entry("seller", "selleraccount sellaccount sellingaccount sellerid sellacct sell"),
            Map.entry("buyer-effect", "buyeffect buyeropenclose buyerpositioneffect"),
            Map.entry("seller-effect", "selleffect selleropenclose sellerpositioneffect"),
            Map.entry("date", "tradedate businessdate clearingdate tradingdate day"),
            Map.entry("account", "accountid accountno accountnumber acct"),
            Map.entry("member", "memberid membercode clearingmember participant firm broker"),
            Map.entry("product", "productid productcode"),
            Map.entry("type", "accounttype"),
            Map.entry("kind", "type seriestype"),
            Map.entry("expiry", "expirydate expiration expirationdate maturity lasttradingday"),
            Map.entry("strike", "strikeprice exerciseprice"),
            Map.entry("currency", "ccy"),
            Map.entry("asset", "currency ccy"),
            Map.entry("amount", "amt"),
            Map.entry("multiplier", "contractsize"),
            Map.entry("tick", "ticksize"));

    private final String verb;
    private final Collection<String> keys;
    private final Map<String, String> stated = new HashMap<>();

    /** The verb says what an id is called: a trade's may be headed "Trade No". */
    HeadingMatcher(String verb, Collection<String> keys, FormatHints reading) {
        this.verb = verb;
        this.keys = keys;
        reading.columns().forEach((heading, key) -> stated.put(squashed(heading), key));
    }

    /** Letters and digits alone, in lower case. */
    private static String squashed(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{M}\\p{N}]", "");
    }

    /** How sure it is that a heading is a key's: 3 if the user says so, 2 by name, 1 by a synonym, and otherwise 0. */
    private int fit(String heading, String key) {
        String said = stated.get(squashed(heading));
        if (said != null && (said.isEmpty() || keys.contains(said))) {
            return said.equals(key) ? 3 : 0;
        }
        if (squashed(heading).equals(squashed(key))) {
            return 2;
        }
        String plain = squashed(heading.replaceAll("\\(.*\\)", "").replace("#", "no"));
        boolean synonym = plain.equals(squashed(key))
                || (key.equals("id")
                        ? plain.matches("(" + squashed(verb)
                                        + ")(id|no|number|ref|code)?|(deal)?(no|ref|reference)|dealid|code")
                                || (verb.equals("series") && plain.equals("symbol"))
                        : List.of(SYNONYMS.getOrDefault(key, "?").split(" ")).contains(plain));
        return synonym && keys.stream().noneMatch(other -> squashed(other).equals(squashed(heading))) ? 1 : 0;
    }

    long recognised(List<String> headings) {
        return keys.stream()
                .filter(key -> headings.stream().anyMatch(heading -> fit(heading, key) > 0))
                .count();
    }

    /** The column of each key that has one. Other columns are left out, unless one looks like a slip for a key. */
    Map<String, Integer> columns(Table table, Collection<String> needed) {
        List<String> headings = table.header.cells();
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (String key : keys) {
            int best = headings.stream()
                    .mapToInt(heading -> fit(heading, key))
                    .max()
                    .orElse(0);
            int[] found = IntStream.range(0, headings.size())
                    .filter(i -> best > 0 && fit(headings.get(i), key) == best)
                    .toArray();
            if (found.length > 1) {
                throw problem(
                        table,
                        "REPEATED_KEY",
                        "both " + TextLine.excerpt(headings.get(found[0])) + " and "
                                + TextLine.excerpt(headings.get(found[1])) + " could be " + key
                                + "; remove one, or give --map HEADING=" + key);
            }
            Arrays.stream(found).forEach(column -> columns.put(key, column));
        }
        List<String> unfound =
                keys.stream().filter(key -> !columns.containsKey(key)).toList();
        for (String heading : leftOut(table, columns)) {
            Optional<String> meant = KebabCase.nearest(heading.replaceAll("[ _]+", "-"), unfound)
                    .filter(key -> key.length() > 4 || needed.contains(key));
            if (meant.isPresent()) {
                throw problem(
                        table,
                        "UNKNOWN_KEY",
                        "did you mean " + meant.get() + " by " + TextLine.excerpt(heading) + "? Give --map HEADING="
                                + meant.get() + ", or --map HEADING= to leave the column out");
            }
        }
        List<String> missing = needed.stream().filter(unfound::contains).toList();
        if (!missing.isEmpty()) {
            throw problem(
                    table,
                    "MISSING_KEY",
                    verb + " needs a column for " + String.join(", ", missing)
                            + "; name its heading with --map HEADING=" + missing.get(0)
                            + (table.source.isOfUnknownCodePage() ? ", and the file's code page with --encoding" : ""));
        }
        return columns;
    }

    /** The headings that are neither a key's nor ones that the user has spoken for. */
    List<String> leftOut(Table table, Map<String, Integer> columns) {
        List<String> headings = table.header.cells();
        return IntStream.range(0, headings.size())
                .filter(i -> !columns.containsValue(i))
                .mapToObj(headings::get)
                .filter(heading -> !heading.isEmpty() && !stated.containsKey(squashed(heading)))
                .toList();
    }

    private static InputFileException problem(Table table, String reason, String detail) {
        return new InputFileException(table.place(table.header), reason, detail);
    }
}
