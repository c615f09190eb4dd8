package dev.trunkline.core.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds an instance from nodes and edges that are named by text, in any order: an edge may come before its ends. */
public final class InstanceBuilder {
    private static final int UNDECLARED = -1;
    private static final int AXES = 3;

    // Each name gets a slot when it is first mentioned. Edges hold slots until build() turns them into nodes.
    private final Object2IntOpenHashMap<String> slotByName = new Object2IntOpenHashMap<>();
    private final List<String> nameBySlot = new ArrayList<>();
    private final IntArrayList nodeBySlot = new IntArrayList();

    private final IdList nodeIds = new IdList();
    private final DoubleArrayList prizes = new DoubleArrayList();
    private final IntArrayList flags = new IntArrayList();
    private final DoubleArrayList positions = new DoubleArrayList();
    private final DoubleArrayList homes = new DoubleArrayList();
    private final BitSet barredSites = new BitSet();
    private int dimensions;

    private final IdList edgeIds = new IdList();
    private final IntArrayList fromSlots = new IntArrayList();
    private final IntArrayList toSlots = new IntArrayList();
    private final DoubleArrayList costs = new DoubleArrayList();
    private @Nullable DoubleArrayList cables;
    private @Nullable IntArrayList statuses;
    private boolean lengthsAreGiven;

    /** Adds a node and returns its index. The flags are those of {@link Nodes}. */
    public int addNode(String id, double prize, int nodeFlags) {
        int slot = slot(id);
        if (nodeBySlot.getInt(slot) != UNDECLARED) {
            throw new BadInputException("duplicate node id \"" + id + "\"");
        }
        int node = prizes.size();
        nodeBySlot.set(slot, node);
        nodeIds.add(nameBySlot.get(slot));
        prizes.add(prize);
        flags.add(nodeFlags);
        return node;
    }

    /** Gives a node its position, on up to three axes. */
    public void place(int node, double... position) {
        if (position.length > AXES) {
            throw new IllegalArgumentException("a position has at most " + AXES + " axes");
        }
        while (positions.size() < (node + 1) * AXES) {
            positions.add(Double.NaN);
        }
        positions.setElements(node * AXES, position);
        dimensions = Math.max(dimensions, position.length);
    }

    /** The index of a node that has been added. */
    public int indexOf(String id) {
        int slot = slotByName.getOrDefault(id, UNDECLARED);
        if (slot == UNDECLARED || nodeBySlot.getInt(slot) == UNDECLARED) {
            throw new BadInputException("unknown node \"" + id + "\"");
        }
        return nodeBySlot.getInt(slot);
    }

    public void setHomes(int node, double count) {
        InstanceCheck.checkAmount("node \"" + nodeIds.get(node) + "\"", "number of homes", count);
        while (homes.size() <= node) {
            homes.add(Double.NaN);
        }
        homes.set(node, count);
    }

    /** Allows no equipment at the node. */
    public void barSite(int node) {
        barredSites.set(node);
    }

    /** Adds an open edge that is named by its position. */
    public void addEdge(String from, String to, double cost) {
        addEdge(null, from, to, cost, cost, Edges.OPEN);
    }

    /** Adds an edge, which is named by its position if it has no id. The status is one of {@link Edges}. */
    public void addEdge(@Nullable String id, String from, String to, double cost, double cable, byte status) {
        if (cables == null && Double.compare(cable, cost) != 0) {
            cables = new DoubleArrayList(costs);
        }
        if (statuses == null && status != Edges.OPEN) {
            statuses = IntArrayList.wrap(new int[costs.size()]);
        }
        edgeIds.add(id);
        fromSlots.add(slot(from));
        toSlots.add(slot(to));
        costs.add(cost);
        if (cables != null) {
            cables.add(cable);
        }
        if (statuses != null) {
            statuses.add(status);
        }
    }

    /** Says that a cable length was given. Where lengths are metres, a new cost then leaves them alone, equal or not. */
    public void noteGivenLength() {
        lengthsAreGiven = true;
    }

    /** A checked copy of what has been added so far. */
    public Instance build(Terms terms) {
        Nodes nodes = new Nodes(
                nodeIds.toIds(),
                prizes.toDoubleArray(),
                bytes(flags),
                coordinates(),
                givenHomes(),
                barredSites.isEmpty() ? null : (BitSet) barredSites.clone());
        Ids ids = edgeIds.toIds();
        Edges edges = new Edges(
                ids,
                ends(fromSlots, ids),
                ends(toSlots, ids),
                costs.toDoubleArray(),
                cableLengths(terms),
                statuses == null ? null : bytes(statuses));
        return InstanceCheck.check(new Instance(terms, nodes, edges));
    }

    private double @Nullable [] cableLengths(Terms terms) {
        if (cables != null) {
            return cables.toDoubleArray();
        }
        return lengthsAreGiven && terms.problem().hasPhysicalLimits() ? costs.toDoubleArray() : null;
    }

    private static byte[] bytes(IntArrayList values) {
        byte[] bytes = new byte[values.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) values.getInt(i);
        }
        return bytes;
    }

    private int slot(String name) {
        int slot = slotByName.getOrDefault(name, UNDECLARED);
        if (slot == UNDECLARED) {
            slot = nameBySlot.size();
            slotByName.put(name, slot);
            nameBySlot.add(name);
            nodeBySlot.add(UNDECLARED);
        }
        return slot;
    }

    private int[] ends(IntArrayList slots, Ids ids) {
        int[] ends = new int[slots.size()];
        for (int edge = 0; edge < ends.length; edge++) {
            int slot = slots.getInt(edge);
            ends[edge] = nodeBySlot.getInt(slot);
            if (ends[edge] == UNDECLARED) {
                throw new BadInputException(
                        "edge \"" + ids.get(edge) + "\" ends at the unknown node \"" + nameBySlot.get(slot) + "\"");
            }
        }
        return ends;
    }

    private double @Nullable [] givenHomes() {
        if (homes.isEmpty()) {
            return null;
        }
        double[] all = Arrays.copyOf(homes.toDoubleArray(), prizes.size());
        Arrays.fill(all, homes.size(), all.length, Double.NaN);
        return all;
    }

    private @Nullable Coordinates coordinates() {
        if (dimensions == 0) {
            return null;
        }
        double[] values = new double[prizes.size() * dimensions];
        Arrays.fill(values, Double.NaN);
        for (int node = 0; node < positions.size() / AXES; node++) {
            positions.getElements(node * AXES, values, node * dimensions, dimensions);
        }
        return new Coordinates(dimensions, values);
    }
}
