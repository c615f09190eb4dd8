/** Shapes with properties, from GeoJSON, OpenStreetMap and CSV. */
@NullMarked
package dev.trunkline.files.read.feature;

import org.jspecify.annotations.NullMarked;
