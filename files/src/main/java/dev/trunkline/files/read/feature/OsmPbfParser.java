package dev.trunkline.files.read.feature;

import com.google.protobuf.InvalidProtocolBufferException;
import crosby.binary.BinaryParser;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Reads OpenStreetMap's PBF. It frames the blocks itself, since osmpbf's reader takes a cut file for a whole one. */
final class OsmPbfParser extends BinaryParser {
    private static final int LARGEST_BLOCK = 32 << 20;
    private static final Set<String> KNOWN_FEATURES = Set.of("OsmSchema-V0.6", "DenseNodes");

    private final OsmData data;
    private final Limits limits;
    private long inflatedBytes;

    OsmPbfParser(OsmData data, Limits limits) {
        this.data = data;
        this.limits = limits;
    }

    void read(InputStream stream) throws IOException {
        DataInputStream input = new DataInputStream(stream);
        try {
            // A header's length has four bytes and is below 64 KiB, so the first byte only shows that one follows.
            while (input.read() >= 0) {
                int length = (input.readUnsignedByte() << Short.SIZE) | input.readUnsignedShort();
                Fileformat.BlobHeader header = Fileformat.BlobHeader.parseFrom(bytes(input, length));
                readBlock(header.getType(), Fileformat.Blob.parseFrom(bytes(input, header.getDatasize())));
            }
        } catch (InvalidProtocolBufferException | ZipException | IndexOutOfBoundsException e) {
            throw new BadInputException("the PBF data is damaged", e);
        }
    }

    private static byte[] bytes(DataInputStream input, int length) throws IOException {
        if (length < 0 || length > LARGEST_BLOCK) {
            throw new InvalidProtocolBufferException("a block of " + length + " bytes");
        }
        byte[] bytes = new byte[length];
        input.readFully(bytes);
        return bytes;
    }

    private void readBlock(String type, Fileformat.Blob blob) throws IOException {
        if (type.equals("OSMHeader")) {
            parse(Osmformat.HeaderBlock.parseFrom(unpacked(blob)));
        } else if (type.equals("OSMData")) {
            parse(Osmformat.PrimitiveBlock.parseFrom(unpacked(blob)));
        }
    }

    private byte[] unpacked(Fileformat.Blob blob) throws IOException {
        if (blob.hasRaw()) {
            return blob.getRaw().toByteArray();
        }
        if (!blob.hasZlibData()) {
            throw new BadInputException("the PBF is not compressed with zlib; rewrite it with \"osmium cat\"");
        }
        try (InputStream inflated = new InflaterInputStream(blob.getZlibData().newInput())) {
            byte[] block = inflated.readNBytes(LARGEST_BLOCK);
            inflatedBytes += block.length;
            if (inflatedBytes > limits.most(Limit.DECOMPRESSED)) {
                throw new BadInputException(limits.complaint(Limit.DECOMPRESSED, "its decompressed size is"));
            }
            return block;
        }
    }

    @Override
    protected void parse(Osmformat.HeaderBlock header) {
        for (String feature : header.getRequiredFeaturesList()) {
            if (!KNOWN_FEATURES.contains(feature)) {
                throw new BadInputException("the PBF needs " + Quote.of(feature) + "; give a plain extract");
            }
        }
    }

    @Override
    protected void parseNodes(List<Osmformat.Node> nodes) {
        for (Osmformat.Node node : nodes) {
            Map<String, String> tags = tags(node.getKeysList(), node.getValsList());
            data.addNode(node.getId(), parseLon(node.getLon()), parseLat(node.getLat()), tags);
        }
    }

    @Override
    protected void parseDense(Osmformat.DenseNodes nodes) {
        long[] ids = summed(nodes.getIdList());
        long[] longitudes = summed(nodes.getLonList());
        long[] latitudes = summed(nodes.getLatList());
        Map<String, String> tags = new LinkedHashMap<>();
        int next = 0;
        for (int node = 0; node < ids.length; node++, next++) {
            tags.clear();
            for (; next < nodes.getKeysValsCount() && nodes.getKeysVals(next) != 0; next += 2) {
                tags.put(getStringById(nodes.getKeysVals(next)), getStringById(nodes.getKeysVals(next + 1)));
            }
            data.addNode(ids[node], parseLon(longitudes[node]), parseLat(latitudes[node]), tags);
        }
    }

    @Override
    protected void parseWays(List<Osmformat.Way> ways) {
        for (Osmformat.Way way : ways) {
            long[] nodes = summed(way.getRefsList());
            long[] longitudes = summed(way.getLonList());
            long[] latitudes = summed(way.getLatList());
            for (int i = 0; i < longitudes.length; i++) {
                data.addNode(nodes[i], parseLon(longitudes[i]), parseLat(latitudes[i]), Map.of());
            }
            data.addWay(way.getId(), nodes, tags(way.getKeysList(), way.getValsList()));
        }
    }

    @Override
    protected void parseRelations(List<Osmformat.Relation> relations) {
        for (Osmformat.Relation relation : relations) {
            long[] members = summed(relation.getMemidsList());
            LongArrayList outer = new LongArrayList();
            LongArrayList inner = new LongArrayList();
            for (int i = 0; i < members.length; i++) {
                if (relation.getTypes(i) == Osmformat.Relation.MemberType.WAY) {
                    (getStringById(relation.getRolesSid(i)).equals("inner") ? inner : outer).add(members[i]);
                }
            }
            data.addRelation(
                    relation.getId(),
                    outer.toLongArray(),
                    inner.toLongArray(),
                    tags(relation.getKeysList(), relation.getValsList()));
        }
    }

    @Override
    public void complete() {}

    private Map<String, String> tags(List<Integer> keys, List<Integer> values) {
        Map<String, String> tags = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            tags.put(getStringById(keys.get(i)), getStringById(values.get(i)));
        }
        return tags;
    }

    private static long[] summed(List<Long> differences) {
        long[] values = new long[differences.size()];
        long sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += differences.get(i);
            values[i] = sum;
        }
        return values;
    }
}
