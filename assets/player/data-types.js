// @ts-check
/**
 * What Python sends to the player. `phylovec_core/draw/player/data_types.py` says what each key
 * means, and a test holds the two together. Use one as `import("./data-types.js").WorkbenchData`.
 */

/**
 * @typedef {object} StripKeyData
 * @property {string} text
 * @property {string} colour
 * @property {number[]} classes
 */

/**
 * @typedef {object} StripData
 * @property {string} title
 * @property {[string, string][]} classes
 * @property {StripKeyData[]} legend
 * @property {boolean} coloursConnectors
 */

/**
 * @typedef {object} PathData
 * @property {string[]} names
 * @property {number[]} start
 * @property {[number, number][]} moves
 * @property {string[]} captions
 * @property {number[] | null} target
 * @property {number[]} colours
 */

/**
 * @typedef {object} FrameData
 * @property {[string, string]} titles
 * @property {boolean} aligned
 * @property {Record<string, number>} metrics
 * @property {Record<string, any>} view
 */

/**
 * @typedef {object} OneTreeKeys
 * @property {string} [opening]
 * @property {boolean} [replay]
 *
 * @typedef {PathData & FrameData & OneTreeKeys} OneTreeData
 */

/**
 * @typedef {object} WalkKeys
 * @property {"player"} kind
 *
 * @typedef {OneTreeData & WalkKeys} WalkData
 */

/**
 * @typedef {object} HandKeys
 * @property {"hand"} kind
 *
 * @typedef {OneTreeData & HandKeys} HandData
 */

/**
 * @typedef {object} KeyData
 * @property {string} text
 * @property {number[]} colours
 */

/**
 * @typedef {object} TurnsData
 * @property {number[][]} untangled
 * @property {number[][]} written
 */

/**
 * @typedef {object} TableData
 * @property {[number, number][][][]} [cells]
 * @property {string[]} [about]
 * @property {[number, string][][]} [ownNames]
 * @property {[number, string][][]} [twigs]
 */

/**
 * @typedef {object} TreesKeys
 * @property {number[]} pieces
 * @property {boolean} isCrowded
 * @property {KeyData[]} legend
 * @property {TurnsData} up
 * @property {(number[] | null)[]} lengths
 * @property {[number, number][][]} supports
 * @property {number[][]} clashing
 * @property {number[][]} added
 * @property {[number[], number[], number[]][]} resolving
 * @property {number[]} arbitrary
 * @property {number[][]} writtenRows
 * @property {[number, string][]} folds
 *
 * @typedef {PathData & TableData & TreesKeys} TreesData
 */

/**
 * @typedef {object} WholeTreesKeys
 * @property {Record<string, [string, string]>} switches
 * @property {StripData[]} strips
 * @property {string[] | null} taxa
 * @property {boolean} compact
 *
 * @typedef {TreesData & FrameData & WholeTreesKeys} WholeTreesData
 */

/**
 * @typedef {object} ComparisonKeys
 * @property {"player"} kind
 *
 * @typedef {WholeTreesData & ComparisonKeys} ComparisonData
 */

/**
 * @typedef {object} CloseUpKeys
 * @property {number[]} leaders
 * @property {number[]} sizes
 * @property {number[][]} unresolved
 * @property {[number, number, number, number | null, [number | null, number | null]][]} ranks
 * @property {[string, string]} words
 *
 * @typedef {TreesData & CloseUpKeys} CloseUpData
 */

/**
 * @typedef {object} ConflictData
 * @property {number} size
 * @property {string} home
 * @property {[number | null, number | null]} sides
 * @property {boolean} restsOnRoot
 * @property {number[]} steps
 * @property {CloseUpData} closeUp
 */

/**
 * @typedef {object} GroupMoveData
 * @property {[string, string]} words
 * @property {number[]} taxa
 * @property {number[]} steps
 */

/**
 * @typedef {object} ByGroupData
 * @property {string} basis
 * @property {string[]} keptWhole
 * @property {GroupMoveData[]} moves
 * @property {boolean} leads
 */

/**
 * @typedef {object} WorkbenchKeys
 * @property {"workbench"} kind
 * @property {ConflictData[]} conflicts
 * @property {ByGroupData | null} byGroup
 * @property {"support" | "length" | null} measure
 * @property {string | null} onlySupports
 *
 * @typedef {WholeTreesData & WorkbenchKeys} WorkbenchData
 */

/**
 * @typedef {object} ExplanationsData
 * @property {number} fewest
 * @property {number} count
 * @property {boolean} isComplete
 * @property {CloseUpData[]} others
 * @property {number[][]} shared
 */

/**
 * @typedef {object} PictureData
 * @property {string} svg
 * @property {string} description
 * @property {number} width
 */

/**
 * @typedef {object} SceneData
 * @property {number[]} taxa
 * @property {number[]} start
 * @property {[number, number][]} moves
 * @property {string[]} captions
 * @property {number[][]} moving
 * @property {number[][]} up
 * @property {number[]} rows
 * @property {number[][]} added
 * @property {number[][][]} resolving
 */

/**
 * @typedef {object} FilmStepData
 * @property {SceneData | null} scene
 * @property {string} words
 * @property {boolean} isProven
 */

/**
 * @typedef {object} CladeData
 * @property {string} text
 * @property {number} colour
 * @property {number[]} taxa
 */

/**
 * @typedef {object} SharesData
 * @property {string[]} pairings
 * @property {string[]} colours
 * @property {(number[] | null)[]} byTree
 */

/**
 * @typedef {object} FilmData
 * @property {"film"} kind
 * @property {string[]} names
 * @property {string[]} about
 * @property {number[]} colours
 * @property {CladeData[]} clades
 * @property {StripData[]} strips
 * @property {[number, number][][][]} cells
 * @property {Record<string, number>} metrics
 * @property {number} rows
 * @property {string[]} labels
 * @property {number[]} places
 * @property {string} axis
 * @property {[number, string][]} ticks
 * @property {FilmStepData[]} steps
 * @property {(SceneData | null)[]} stills
 * @property {SharesData | null} shares
 * @property {Record<string, any>} view
 * @property {string} [viewKey]
 * @property {boolean} [isLive]
 */

export {};
