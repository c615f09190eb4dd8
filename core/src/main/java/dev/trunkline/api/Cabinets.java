package dev.trunkline.api;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Installation;
import dev.trunkline.core.model.Instance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Nests a fibre design's flat layers. */
final class Cabinets {
    private Cabinets() {}

    static List<Cabinet> of(Design design) {
        Instance instance = design.verified().instance();
        if (instance.problem() != FibreKind.FIBRE) {
            return List.of();
        }
        Map<String, List<Installation>> byLayer =
                design.verified().installations().stream().collect(Collectors.groupingBy(Installation::layer));
        Map<String, List<String>> premises = new HashMap<>();
        design.placed("premises")
                .forEach((node, terminal) -> premises.computeIfAbsent(terminal, first -> new ArrayList<>())
                        .add(node));
        Map<String, String> cabinetByTerminal = design.placed("terminals");
        Map<String, List<Cabinet.Terminal>> terminals = byLayer.getOrDefault("terminals", List.of()).stream()
                .map(site -> new Cabinet.Terminal(
                        site.node(), site.homes(), site.ports(), premises.getOrDefault(site.node(), List.of())))
                .collect(Collectors.groupingBy(
                        terminal -> Objects.requireNonNull(cabinetByTerminal.get(terminal.node()))));
        int ratio = Catalogue.of(instance.terms()).splitter().ratio();
        return byLayer.getOrDefault("cabinets", List.of()).stream()
                .map(site -> new Cabinet(
                        site.node(),
                        site.homes(),
                        site.ports(),
                        (site.homes() + ratio - 1) / ratio,
                        terminals.getOrDefault(site.node(), List.of())))
                .toList();
    }
}
