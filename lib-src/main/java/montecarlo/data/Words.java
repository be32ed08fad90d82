package montecarlo.data;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the words in a header mean, in the languages in which prices are commonly exported. */
final class Words {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern BREAKS = Pattern.compile("[^\\p{L}\\p{N}%]+|(?<=\\p{Ll})(?=\\p{Lu})|(?=%)|(?<=%)");
    private static final Pattern FAILURE = Pattern.compile("#[\\p{Lu}/0]+[!?]|[+-]?(?i:inf|infinity|∞)");
    private static final Set<String> MISSING = Set.of(
            "",
            ".",
            "..",
            "-",
            "--",
            "---",
            "?",
            ":",
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "nan",
            "null",
            "none",
            "nil",
            "nd",
            "n/d",
            "n.d.",
            "nc",
            "<na>",
            "\\n",
            "missing",
            "k.a.",
            "#n/a",
            "#n/a n/a",
            "#na",
            "#nv",
            "#n/d",
            "#n/b",
            "#н/д");
    private static final Set<String> CURRENCIES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());
    private static final Map<String, Meaning> MEANINGS = new HashMap<>();

    /** The kinds of price come first, the best at the top. */
    enum Meaning {
        ADJUSTED("adj adjusted adjclose adjustedclose bereinigt bereinigter ajusté ajustée ajustado aggiustata "
                + "rettificata 調整後終値 修正後終値 수정종가"),
        CLOSE("close closing settle settlement schluss schlusskurs clôture fermeture cierre chiusura fechamento fecho "
                + "slot slotkoers stängning stängningskurs slutkurs sluttkurs lukkekurs zamknięcie zamknięcia kapanış "
                + "закрытие закрытия 終値 收盘 收盘价 收盤 收盤價 종가"),
        LAST("last letzter zuletzt dernier último ultimo laatste senaste ostatnio şimdi"),
        PRICE("price prices px prc nav value kurs preis wert cours prix valeur precio valor preço cotação prezzo "
                + "valore koers prijs pris cena fiyat цена курс 価格 基準価額 价格 가격"),
        /** The rest of a day's bar. These words also occur in the names of assets. */
        BAR("open opening high low max min erster eröffnung eröffnungskurs hoch tief höchstkurs tiefstkurs tageshoch "
                + "tagestief ouverture ouv haut bas apertura máximo mínimo máxima mínima abertura massimo minimo hoog "
                + "laag högsta lägsta otwarcie najwyższy najniższy açılış yüksek düşük открытие откр макс мин "
                + "始値 高値 安値 开盘 开盘价 最高 最高价 最低 最低价 開盤價 最高價 最低價 시가 고가 저가"),
        NOT_A_PRICE("volume vol volumen volym wolumen umsatz stücke turnover trades change chg changes % pct var "
                + "variation veränderung return returns dividend dividends split splits gains openint prev previous "
                + "vortag vwap marketcap unnamed объём объем 出来高 成交量 거래량"),
        DATE("date dates datetime timestamp time day period month datum tag handelstag zeit fecha data jour dato dag "
                + "tarih päivä дата 日付 年月日 日期 交易日期 날짜 일자"),
        TICKER("ticker tickers symbol symbole símbolo simbolo tic asset instrument security stock isin wkn permno ric "
                + "code name series variable company firm fund sym id pair coin underlying тикер 代码 銘柄"),
        CURRENCY("currency ccy währung devise moneda valuta"),
        MATURITY("maturity maturities tenor term ttm expiry laufzeit restlaufzeit maturité échéance durée plazo "
                + "vencimiento scadenza prazo looptijd срок 期限 年限"),
        YIELD("yield yields rate rates zero spot par ytm zins zinssatz rendite taux rendement tasa tipo rendimiento "
                + "tasso rendimento taxa rente доходность ставка 利回り 金利 收益率"),
        DISCOUNT("discount df diskontfaktor abzinsungsfaktor actualisation descuento sconto");

        private final String words;

        Meaning(String words) {
            this.words = words;
        }
    }

    static {
        for (Meaning meaning : Meaning.values()) {
            for (String word : meaning.words.split(" ")) {
                MEANINGS.put(fold(word), meaning);
            }
        }
    }

    private Words() {}

    /** The words of a label: "AAPL.AdjClose" has three. */
    static List<String> of(String label) {
        return Arrays.stream(BREAKS.split(label))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The meaning of one word, or null. */
    static Meaning meaning(String word) {
        return MEANINGS.get(fold(word));
    }

    static boolean isKnown(String word) {
        return meaning(word) != null;
    }

    static boolean mention(String label, Meaning meaning) {
        return of(label).stream().anyMatch(word -> meaning(word) == meaning);
    }

    static boolean isMissing(String cell) {
        return cell.length() < 10 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** What a program writes in place of a number that it could not compute. */
    static boolean isFailure(String cell) {
        return FAILURE.matcher(cell).matches();
    }

    static boolean isCurrency(String code) {
        return CURRENCIES.contains(code.toUpperCase(Locale.ROOT));
    }

    /** In lower case and without accents. */
    static String fold(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return isAscii(lower)
                ? lower
                : ACCENTS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFD))
                        .replaceAll("")
                        .replace('ı', 'i');
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }
}
