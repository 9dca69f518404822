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

/** Finds which column of a table holds each key, from the headings. */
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
    private final Map<String, String> userMappings = new HashMap<>();

    /** The verb tells which headings can mean the id: a trade's id may be headed "Trade No". */
    HeadingMatcher(String verb, Collection<String> keys, FormatHints hints) {
        this.verb = verb;
        this.keys = keys;
        hints.columns().forEach((heading, key) -> userMappings.put(normalized(heading), key));
    }

    /** Keeps only the letters and digits, in lower case. */
    private static String normalized(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{M}\\p{N}]", "");
    }

    /**
     * Scores how well a heading matches a key: 3 if the user mapped it, 2 for the key's name, 1 for a synonym, and
     * otherwise 0.
     */
    private int score(String heading, String key) {
        String mappedKey = userMappings.get(normalized(heading));
        if (mappedKey != null && (mappedKey.isEmpty() || keys.contains(mappedKey))) {
            return mappedKey.equals(key) ? 3 : 0;
        }
        if (normalized(heading).equals(normalized(key))) {
            return 2;
        }
        String plain = normalized(heading.replaceAll("\\(.*\\)", "").replace("#", "no"));
        boolean synonym = plain.equals(normalized(key))
                || (key.equals("id")
                        ? plain.matches("(" + normalized(verb)
                                        + ")(id|no|number|ref|code)?|(deal)?(no|ref|reference)|dealid|code")
                                || (verb.equals("series") && plain.equals("symbol"))
                        : List.of(SYNONYMS.getOrDefault(key, "?").split(" ")).contains(plain));
        return synonym && keys.stream().noneMatch(other -> normalized(other).equals(normalized(heading))) ? 1 : 0;
    }

    long recognised(List<String> headings) {
        return keys.stream()
                .filter(key -> headings.stream().anyMatch(heading -> score(heading, key) > 0))
                .count();
    }

    /**
     * Returns the column of each key that has one. Other columns are ignored, but a heading that looks like a misspelt
     * key is an error.
     */
    Map<String, Integer> columns(Table table, Collection<String> needed) {
        List<String> headings = table.header.cells();
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (String key : keys) {
            int best = headings.stream()
                    .mapToInt(heading -> score(heading, key))
                    .max()
                    .orElse(0);
            int[] found = IntStream.range(0, headings.size())
                    .filter(i -> best > 0 && score(headings.get(i), key) == best)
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
        List<String> unmatched =
                keys.stream().filter(key -> !columns.containsKey(key)).toList();
        for (String heading : leftOut(table, columns)) {
            Optional<String> suggestion = KebabCase.nearest(heading.replaceAll("[ _]+", "-"), unmatched)
                    .filter(key -> key.length() > 4 || needed.contains(key));
            if (suggestion.isPresent()) {
                throw problem(
                        table,
                        "UNKNOWN_KEY",
                        "did you mean " + suggestion.get() + " by " + TextLine.excerpt(heading)
                                + "? Give --map HEADING=" + suggestion.get()
                                + ", or --map HEADING= to leave the column out");
            }
        }
        List<String> missing = needed.stream().filter(unmatched::contains).toList();
        if (!missing.isEmpty()) {
            throw problem(
                    table,
                    "MISSING_KEY",
                    verb + " needs a column for " + String.join(", ", missing)
                            + "; name its heading with --map HEADING=" + missing.get(0)
                            + (table.source.hasUnknownCodePage() ? ", and the file's code page with --encoding" : ""));
        }
        return columns;
    }

    /** Returns the headings that match no key and that the user has not mapped. */
    List<String> leftOut(Table table, Map<String, Integer> columns) {
        List<String> headings = table.header.cells();
        return IntStream.range(0, headings.size())
                .filter(i -> !columns.containsValue(i))
                .mapToObj(headings::get)
                .filter(heading -> !heading.isEmpty() && !userMappings.containsKey(normalized(heading)))
                .toList();
    }

    private static InputFileException problem(Table table, String reason, String detail) {
        return new InputFileException(table.place(table.header), reason, detail);
    }
}
