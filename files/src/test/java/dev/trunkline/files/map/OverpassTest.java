package dev.trunkline.files.map;

import static dev.trunkline.files.map.TestMap.edgeIds;
import static dev.trunkline.files.map.TestMap.metres;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.model.Instance;
import dev.trunkline.schemas.codec.InstanceBytes;
import org.junit.jupiter.api.Test;

/** A street, a house whose outline is two ways of a relation, and a lake between them, in the forms that Overpass writes. */
class OverpassTest {
    private static final String XML = """
        <osm version='0.6'>
         <way id='1'><nd lat='60' lon='27'/><nd ref='7' lat='60' lon='27.004'/><nd/><tag k='highway' v='path'/></way>
         <relation id='2'>
          <member type='way' ref='3' role='outer'><nd lat='60.0003' lon='27.0019'/><nd lat='60.0003' lon='27.0021'/><nd lat='60.0004' lon='27.0021'/></member>
          <member type='way' ref='4' role='outer'><nd lat='60.0003' lon='27.0019'/><nd lat='60.0004' lon='27.0019'/><nd lat='60.0004' lon='27.0021'/></member>
          <tag k='type' v='multipolygon'/><tag k='building' v='house'/>
         </relation>
         <relation id='5'>
          <member type='way' ref='6' role='outer'><nd lat='60.0002' lon='27.0015'/><nd lat='60.0002' lon='27.0025'/></member>
          <tag k='type' v='multipolygon'/><tag k='natural' v='water'/>
         </relation>
         <way id='8'><center lat='60.0001' lon='27.0001'/><nd ref='90'/><tag k='building' v='house'/></way>
         %s
        </osm>""";
    private static final String JSON = """
        {'version':0.6,'elements':[
         {'type':'way','id':1,'geometry':[{'lat':60,'lon':27},{'lat':60,'lon':27.004},null],'tags':{'highway':'path'}},
         {'type':'relation','id':2,'tags':{'type':'multipolygon','building':'house'},'members':[
          {'type':'way','ref':3,'role':'outer','geometry':[{'lat':60.0003,'lon':27.0019},{'lat':60.0003,'lon':27.0021},{'lat':60.0004,'lon':27.0021}]},
          {'type':'way','ref':4,'role':'outer','geometry':[{'lat':60.0003,'lon':27.0019},{'lat':60.0004,'lon':27.0019},{'lat':60.0004,'lon':27.0021}]}]},
         {'type':'relation','id':5,'tags':{'type':'multipolygon','natural':'water'},'members':[
          {'type':'way','ref':6,'role':'outer','geometry':[{'lat':60.0002,'lon':27.0015},{'lat':60.0002,'lon':27.0025}]}]},
         {'type':'way','id':8,'center':{'lat':60.0001,'lon':27.0001},'nodes':[90],'tags':{'building':'house'}}]%s}""";
    private static final String REMARK = "runtime error: Query timed out after 26 seconds.";

    private static TestMap download(String text) {
        return new TestMap().set(MapSetting.OFFICE, "27,60").streetFile(text);
    }

    @Test
    void positionsInsideWaysAndRelationsAreRead() {
        Instance map = download(XML.formatted("")).read();

        assertThat(edgeIds(map)).contains("drop:8");
        assertThat(metres(map, "drop:relation/2"))
                .as("past the end of the lake, not the 39 m across it")
                .isCloseTo(76, within(1.0));
        assertThat(InstanceBytes.encode(download(JSON.formatted("")).read())).isEqualTo(InstanceBytes.encode(map));
    }

    @Test
    void aShapeOfNoKnownTypeIsNotPassedOver() {
        assertThatThrownBy(download(JSON.formatted("").replaceFirst("'way'", "'wya'"))::read)
                .hasMessageContainingAll("line 2", "wya");
    }

    @Test
    void aDownloadThatWasGivenUpIsRefused() {
        assertThatThrownBy(download(XML.formatted("<remark> " + REMARK + " </remark>"))::read)
                .hasMessageContainingAll("incomplete", REMARK);
        assertThatThrownBy(download(JSON.formatted(",'remark':'" + REMARK + "'"))::read)
                .hasMessageContainingAll("incomplete", REMARK);
    }
}
