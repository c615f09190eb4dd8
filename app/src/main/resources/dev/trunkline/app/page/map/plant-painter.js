/** @import {Plant} from "../model/plant.js" */
/** @import {Geometry} from "./geometry.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Stroke} from "./styles.js" */
import { CABINET_COLOURS, PLANT_MARKS, cableStroke } from "./plant-styles.js";
import { radiusOf } from "./styles.js";

/** Paints a fibre design's areas, cables and equipment, each when the painter reaches its layer. */
export class PlantPainter {
  #plant;
  #geometry;
  #pen;

  /**
   * @param {Plant} plant
   * @param {Geometry} geometry
   * @param {Pen} pen
   */
  constructor(plant, geometry, pen) {
    this.#plant = plant;
    this.#geometry = geometry;
    this.#pen = pen;
  }

  paintAreas() {
    for (const { area, shade } of this.#plant.cabinets.values()) {
      this.#pen.outline(
        area.map(([x, y]) => this.#geometry.placement.project(x, y)),
        CABINET_COLOURS[shade],
      );
    }
  }

  /**
   * @param {number[]} edges those in sight
   * @param {(stroke: Stroke) => Stroke} fitted
   */
  paintCables(edges, fitted) {
    const { cablesByEdge, cabinets, mostFibres } = this.#plant;
    const inSight = new Set(edges.flatMap((edge) => cablesByEdge.get(edge) ?? []));
    const strokes = [...inSight].map((cable) => {
      const colour = CABINET_COLOURS[cabinets.get(cable.source)?.shade ?? 0];
      return { cable, stroke: fitted(cableStroke(cable.tier, cable.size, mostFibres, colour)) };
    });
    // The thick go under the thin, so that both show in a shared trench.
    strokes.sort((one, other) => other.stroke.width - one.stroke.width);
    const distribution = strokes.filter(({ cable }) => cable.tier === "distribution");
    for (const alike of Map.groupBy(distribution, ({ stroke }) => stroke.width + stroke.colour).values()) {
      this.#pen.edges(
        this.#geometry,
        alike.flatMap(({ cable }) => cable.edges),
        alike[0].stroke,
      );
    }
    for (const { cable, stroke } of strokes) {
      if (cable.tier === "feeder") this.#pen.lines([this.#geometry.courseAlong(cable.edges)], stroke);
    }
  }

  /** @param {number} homeRadius */
  paintSites(homeRadius) {
    const plant = this.#plant;
    const { x, y, nodeIndex } = this.#geometry;
    const inSight = nodeIndex.search(this.#pen.area);
    const sites = {
      premises: plant.lightPaths,
      terminal: plant.terminals,
      closure: plant.closures,
      cabinet: plant.cabinets,
    };
    for (const name of /** @type {(keyof typeof sites)[]} */ (Object.keys(PLANT_MARKS))) {
      const shadeOf = (/** @type {number} */ node) =>
        (name === "cabinet" ? plant.cabinets.get(node) : plant.cabinetOf(node))?.shade ?? 0;
      for (const [shade, nodes] of Map.groupBy(
        inSight.filter((node) => sites[name].has(node)),
        shadeOf,
      )) {
        const mark = PLANT_MARKS[name](CABINET_COLOURS[shade]);
        this.#pen.marks(
          nodes.map((node) => ({ x: x[node], y: y[node] })),
          mark,
          radiusOf(mark, homeRadius),
        );
      }
    }
  }
}
