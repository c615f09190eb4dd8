package dev.trunkline.files.read.catalogue;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a row of a catalogue's table can be, and the words by which it is known. */
enum Item {
    // The first that fits is taken: a drop cable is no cable, and a splitter cabinet no splitter.
    SPARE("sparePercent", "spares?|reserve"),
    MARGIN("optics.marginDb", "margin"),
    FIXED_LOSS("optics.fixedLossDb", "(fixed|connectors?|splices?)\\b.*\\bloss(es)?"),
    BUDGET("optics.budgetDb", "budget"),
    SPLITTER_LOSS("splitter.lossDb", "split(ters?)?\\b.*\\b(loss|attenuation)"),
    FIBRE_LOSS("optics.lossDbPerKm", "loss\\b.*\\b(km|kilomet(re|er))|attenuation|(fib(re|er)|cable) loss"),
    RATIO("splitter.ratio", "ratio"),
    LONGEST_DROP(
            "drop.maxMetres",
            "(max|maximum|longest)\\b.*\\bdrops?|drops?\\b.*\\b(max|maximum|length|limit|distance|reach)"),
    LONGEST_PATH("optics.maxMetres", "reach|light path|(max|maximum|longest) (met(re|er)s|distance|length|path)"),
    TERMINAL("terminals", "terminals?|fat|fdt|mst|nap|odp|cto|cbt|dp|distribution (point|box)(e?s)?"),
    CABINET("cabinets", "cabinets?|fdh|fdc|lcp|distribution hubs?"),
    CLOSURE("closureCost", "closures?|enclosures?|joints?"),
    OFFICE_PORT("officePortCost", "(office|olt|pon|gpon|exchange|co) ports?|olt"),
    SPLITTER("splitter.cost", "splitters?"),
    DROP("drop.costPerMetre", "drops?"),
    CABLE("cables", "cables?");

    static final String NAMES = "terminal, cabinet, cable, splitter, office port, drop, closure, spare percent, "
            + "longest drop, longest light path, optical budget, fixed loss, margin and fibre loss";

    /** Its place in the catalogue's JSON. */
    final String path;

    private final String words;

    Item(String path, String words) {
        this.path = path;
        this.words = words;
    }

    /** Takes names such as "Drop cable", "8-port terminal" and "optics.budgetDb". */
    static Optional<Item> named(String name) {
        String plain = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .replaceAll("\\P{L}+", " ")
                .toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(item -> Pattern.compile("\\b(" + item.words + ")\\b")
                        .matcher(plain)
                        .find())
                .findFirst();
    }
}
