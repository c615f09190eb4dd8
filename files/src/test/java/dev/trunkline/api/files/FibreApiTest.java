package dev.trunkline.api.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.api.Cabinet;
import dev.trunkline.api.Design;
import dev.trunkline.api.EdgeStatus;
import dev.trunkline.api.Equipment;
import dev.trunkline.api.InfeasibleNetworkException;
import dev.trunkline.api.Network;
import dev.trunkline.api.Options;
import dev.trunkline.api.Trunkline;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.core.model.InstanceChange;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FibreApiTest {
    private static final Options QUICK = Options.defaults().withThreads(1).withWorkLimit(200_000);
    private static final String STREET = """
        {"problem": "fibre", "nodes": [{"id": "co", "root": true}, {"id": "a", "required": true}],
         "edges": [{"id": "e", "from": "co", "to": "a", "cost": 100, "cable": 100}]}""";

    private static Input text(String name, String text) {
        return Input.of(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static Network.Builder village() {
        return Network.builder()
                .root("co")
                .noEquipmentAt("co")
                .node("corner")
                .required("flats")
                .homes("flats", 5)
                .node("house", 9000)
                .edge("road", "co", "corner", 3000, 400, EdgeStatus.OPEN)
                .edge("corner", "flats", 10)
                .edge("corner", "house", 20);
    }

    @Test
    void aBuiltNetworkGivesItsCabinetsAndTerminals() {
        Equipment equipment = Equipment.builder()
                .terminal(4, 100)
                .cabinet(24, 1000)
                .splitter(4, 50, 7.3)
                .build();
        assertThat(Trunkline.solve(village().buildFibre(equipment), QUICK).cabinets())
                .containsExactly(new Cabinet(
                        "corner",
                        6,
                        List.of(24),
                        2,
                        List.of(new Cabinet.Terminal("corner", 6, List.of(4, 4), List.of("flats", "house")))));
        assertThat(Trunkline.solve(village().build(), QUICK).cabinets()).isEmpty();
    }

    @Test
    void badEquipmentAndPremisesBeyondReachAreNamed() {
        assertThatThrownBy(() -> Equipment.builder().cable(12, -1).build())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("item 1 of cables");
        Network far = village()
                .buildFibre(Equipment.builder().optics(28, 2.5, 3, 0.35, 300).build());
        assertThatThrownBy(() -> Trunkline.solve(far, QUICK))
                .isInstanceOf(InfeasibleNetworkException.class)
                .hasMessageContaining("\"flats\" are 410.0 m");
    }

    @Test
    void aMapsHomesAreRoundedUp() {
        List<String> notes = new ArrayList<>();
        Network network = NetworkReader.create()
                .problem("fibre")
                .premises(text("premises.csv", "id,x,y,homes\nflats,100,0,2.2\nshop,0,50,0"))
                .mapSetting("crs", "local")
                .mapSetting("office", "0,0")
                .notes(notes::add)
                .read();
        assertThat(Trunkline.solve(network, QUICK).cabinets())
                .extracting(Cabinet::homes)
                .containsExactly(4);
        assertThat(notes)
                .anyMatch(note -> note.contains("rounded up: 2, as \"flats\" to 3"))
                .anyMatch(note -> note.contains("illustrative"));
    }

    @Test
    void tablesGiveHomesSitesAndLengths() {
        Design design = Trunkline.solve(
                NetworkReader.create()
                        .problem("fibre")
                        .nodes(text("nodes.csv", "id,root,required,homes,site\nco,yes,,,no\nflats,,yes,7,"))
                        .edges(text("edges.csv", "from,to,cost,length (m)\nco,flats,3000,100"))
                        .read(),
                QUICK);
        assertThat(design.cabinets())
                .extracting(cabinet -> cabinet.node() + " " + cabinet.homes())
                .containsExactly("flats 7");
        assertThat(design.costs()).containsEntry("trench", 3000.0).containsEntry("feeder", 200.0);
    }

    @Test
    void aDesignSaysWhichPricesItWasMadeWith() {
        NetworkReader reader = NetworkReader.create()
                .instance(text("street", STREET))
                .equipment(text("prices.csv", "item,price\noffice port,700"));
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        DesignWriter.of(Trunkline.solve(reader.read(), QUICK)).write("json", written);
        String design = written.toString(StandardCharsets.UTF_8);

        Network byDefault =
                NetworkReader.create().instance(text("street", STREET)).read();
        assertThat(Verification.of(byDefault, text("design", design)).faults())
                .last()
                .asString()
                .contains("other equipment (officePortCost is 700 there and 1200 here)");
        Network byItsOwn = NetworkReader.create()
                .instance(text("street", STREET))
                .equipment(text("design", design))
                .read();
        assertThat(Verification.of(byItsOwn, text("design", design)).faults()).isEmpty();
    }

    @Test
    void aPlannersDesignMayHaveAnyDerivedFields() {
        Network network =
                NetworkReader.create().instance(text("street", STREET)).read();
        assertThat(Verification.of(network, text("design", """
            {"edges": ["e"], "equipment": ["a van"], "costs": {"trench": 1},
             "cabinets": [{"node": "co", "ports": [96], "terminals": [{"node": "a", "nodes": 1, "premises": ["a"]}]}]}""")).objective()).isEqualTo(100 + 200 + 250 + 4500 + 1350);
    }

    @Test
    void aNewCostLeavesAGivenLengthAlone() {
        InstanceChange dearer = InstanceChange.empty();
        dearer.costs().put("e", 99_000.0);
        Network network =
                NetworkReader.create().instance(text("street", STREET)).read();
        assertThat(dearer.applyTo(ApiBridge.get().instance(network)).edges().cableLength(0))
                .isEqualTo(100);
    }
}
