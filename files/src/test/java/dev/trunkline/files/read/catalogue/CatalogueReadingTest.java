package dev.trunkline.files.read.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Terms;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.TermReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueReadingTest {
    private static final String JSON = """
        {"terminals": [{"ports": 8, "cost": 320}, {"ports": 12, "cost": 390}], "cabinets": [{"ports": 96, "cost": 4500}],
         "cables": [{"fibres": 48, "costPerMetre": 2.8}], "splitter": {"ratio": 16, "cost": 90, "lossDb": 13.7},
         "drop": {"costPerMetre": 0.5, "maxMetres": 120}, "sparePercent": 5, "optics": {"maxMetres": 12000}}""";

    private final List<String> notes = new ArrayList<>();

    private Map<String, Double> read(String text) {
        return TermReader.read(
                FibreKind.EQUIPMENT,
                Source.of("prices", text.getBytes(StandardCharsets.UTF_8)).withNotes(notes::add));
    }

    @ParameterizedTest
    @ValueSource(strings = {"equipment.json", "equipment.csv"})
    void theExamplesHoldEveryDefault(String name) {
        Map<String, Double> defaults = new HashMap<>();
        Catalogue.numbersOf(Terms.of(FibreKind.FIBRE))
                .forEach((path, value) -> defaults.put("equipment." + path, value));
        assertThat(TermReader.read(FibreKind.EQUIPMENT, Source.of(Path.of("../examples", name))))
                .isEqualTo(defaults);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"""
        Price list 2026;;;
        Item;Size;Unit price (€);Unit
        Terminals;8;320,00 €;each
        ;12;390,00 €;each
        Street cabinet;96;4.500,00 €;each
        Fibre cable;48;2.800,00 €;km
        Splitter;01:16:00;90;each
        Splitter loss;;13,7;dB
        Drop cable;;0,50 EUR/m;
        Max drop length;;120 m;
        Spare;;5%;
        Reach;;12;km
        """, """
        kind,ports,fibres,ratio,cost,costPerMetre,lossDb,maxMetres,value
        terminal,8,,,320,,,,
        terminal,12,,,390,,,,
        cabinet,96,,,"$4,500",,,,
        cable,,48,,,2.8,,,
        splitter,,,16,90,,13.7,,
        drop,,,,,0.5,,120,
        sparePercent,,,,,,,,5
        optics.maxMetres,,,,,,,,12000
        currency,,,,,,,,EUR
        """, """
        Category,Description,Price
        Terminals,,
        Terminals,8-port drop box,320
        Terminals,12 port drop box,390
        Cabinets,Splitter hub 96 ports,4500
        Cables,Loose tube 48F on a 2 km drum,2.8
        Cables,Drop cable,0.5
        Passive,PLC splitter 1x16,90
        Rules,Splitter loss,13.7
        Rules,Longest drop,120
        Rules,Spare (%),5
        Rules,Longest light path,12000
        """, "{\"problem\": \"fibre\", \"nodes\": [{\"id\": 1}], \"equipment\": " + JSON + "}"
            })
    void everyFormGivesTheSameCatalogue(String text) {
        assertThat(read(text)).isEqualTo(read(JSON));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        terminal,8,-3                 | line 2: "terminal" cannot have a negative price: -3
        terminal,8,                   | line 2: "terminal" has no price
        terminal,,300                 | line 2: "terminal" has no size
        cabinet,9.5,300               | line 2: "cabinet" needs a whole number from 1 as its size, not "9.5"
        cable,12,ask                  | line 2: "cable" needs a number under "price", not "ask"
        cable,12,900,reel             | line 2: "cable" is priced by "reel"
        cable,12,900,100 ft           | line 2: "cable" is priced by "100 ft"
        closure,,                     | line 2: "closure" has no price or value
        termnal,8,300                 | line 2: "termnal" is not an item of a catalogue
        splitter,16,90~splitter,32,90 | line 3: "splitter" gives another splitter.ratio than line 2
        spare,,0.1                    | line 2: "spare" is 0.1, which could be a share or a percentage
        optical budget,,9             | optics.budgetDb of 9.0, which is less than
        ''                            | lists no equipment
        """)
    void aBadRowIsNamed(String rows, String message) {
        assertThatThrownBy(() -> read("item,size,price,unit\n" + rows.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("prices: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {"terminals": []}                                 | a list of one or more terminals
        {"terminals": [{}]}                               | "ports" and "cost" for item 1 of terminals
        {"cabinets": [{"ports": 96}]}                     | no "cost" for item 1 of cabinets (96 ports)
        {"cables": [{"fibres": 0, "costPerMetre": 1}]}    | for "fibres" of item 1 of cables
        {"splitter": "1:32"}                              | an object of named numbers for splitter
        {"closureCost": "dear"}                           | one number for closureCost
        {"closureCosts": 3}                               | the unknown item "closureCosts"
        """)
    void aBadFieldIsNamed(String json, String message) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("prices: ")
                .hasMessageContaining(message);
    }

    @Test
    void anotherSplitterWithoutItsLossIsNoted() {
        read("item,size,price\nsplitter,64,200");
        assertThat(notes).singleElement().asString().contains("no loss for its 1:64 splitter");
    }
}
