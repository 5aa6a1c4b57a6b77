/* The choices and their words, apart from the code, so that a list of options loads none of it. */

export const modelWords = {
  Rasch: "Rasch: slopes of 1, and the spread of ability estimated",
  "1PL": "One common slope (1PL)",
  "2PL": "A slope for each item (2PL)",
  "3PL": "With guessing (3PL)",
  "4PL": "With guessing and slips (4PL)",
  GRM: "Graded response (GRM)",
  GPCM: "Generalised partial credit (GPCM)",
  PCM: "Partial credit (PCM)",
  RSM: "Rating scale: partial credit with the same steps in every item (RSM)",
  NRM: "Nominal: categories in no order (NRM)",
  M2PL: "Several dimensions, right or wrong (M2PL)",
  M3PL: "Several dimensions, with guessing (M3PL)",
  MGRM: "Several dimensions, graded (MGRM)",
  MGPCM: "Several dimensions, partial credit (MGPCM)",
};

/** That are integrated over together; and in all, with the specific factors of a bifactor model. */
export const MOST_DIMENSIONS = 6;
export const MOST_FACTORS = 20;

export const rotationWords = {
  oblimin: "Oblimin: the factors may correlate",
  geomin: "Geomin: they may correlate, and items may load on several",
  promax: "Promax: varimax, and then they may correlate",
  varimax: "Varimax: they stay uncorrelated",
  quartimax: "Quartimax: they stay uncorrelated, and the first is general",
};

export const errorWords = {
  observed: "From the observed information",
  cross_product: "From the cross-products of people's scores",
  bootstrap: "By the bootstrap",
  none: "None",
};

export const linkWords = {
  stocking_lord: "Stocking-Lord: match the curves of the total score",
  haebara: "Haebara: match each item's curves",
  mean_sigma: "Mean/sigma: match the mean and spread of the difficulties",
  mean_mean: "Mean/mean: match the mean slope and the mean difficulty",
};
