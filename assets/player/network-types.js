// @ts-check
/**
 * What the network's view is sent. `phylovec_core/draw/network/data_types.py` declares the same, and
 * says what the keys mean.
 *
 * @import { StripData } from "./data-types.js"
 */

/**
 * @typedef {object} ShapeData
 * @property {string} kind
 * @property {string} role
 * @property {number} part
 * @property {string} colour
 * @property {number} size
 * @property {number[]} points
 * @property {string} [text]
 * @property {string} [style]
 * @property {number} [opacity]
 * @property {string} [node]
 * @property {string} [title]
 * @property {number} [fold]
 * @property {[number, number[]]} [need]
 * @property {boolean} [standIn]
 * @property {string} [edge]
 * @property {[number, number]} [shift]
 */

/**
 * @typedef {object} SheetData
 * @property {ShapeData[]} shapes
 * @property {[[number, number], [number, number[]], number, number][]} columns
 * @property {[[number, number], [number, number[]], number, number][]} rows
 * @property {number} width
 * @property {number} height
 * @property {number} namesWidth
 * @property {number} stem
 */

/**
 * @typedef {object} StretchData
 * @property {string} title
 * @property {number} part
 * @property {string} colour
 * @property {[string, number, boolean][]} entries
 */

/**
 * @typedef {object} DisplayedTreeData
 * @property {string} title
 * @property {string[]} unused
 */

/**
 * @typedef {object} DonorData
 * @property {number} parent
 * @property {string} share
 * @property {string} source
 */

/**
 * @typedef {object} EventData
 * @property {number} node
 * @property {string} tag
 * @property {string} colour
 * @property {string} recipient
 * @property {DonorData[]} donors
 */

/**
 * @typedef {object} NetworkData
 * @property {"network"} kind
 * @property {SheetData} whole
 * @property {[string, SheetData][]} apart
 * @property {[string, string][]} steps
 * @property {StretchData[]} stretches
 * @property {string[]} reasons
 * @property {EventData[]} events
 * @property {DisplayedTreeData[]} trees
 * @property {boolean} isJoined
 * @property {boolean} isTinted
 * @property {number} taxa
 * @property {number[]} folds
 * @property {string} legend
 * @property {StripData[]} strips
 * @property {Record<string, any>} view
 * @property {string} [viewKey]
 * @property {boolean} [shareable]
 * @property {boolean} [hasLengths]
 * @property {Record<string, string>} [noRoot]
 */

export {};
