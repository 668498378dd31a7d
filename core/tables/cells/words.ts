// What headings and labels say, in English, German, Spanish, French and Dutch. Each pattern is tested on `plain` text.

/** Lower case, with no accents, and with one space between words however they were joined: `AirT_Max` is `air t max`. */
export const plain = (text: string): string =>
  text
    .slice(0, 200)
    .replace(/\bpH/g, 'ph')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/#/g, ' # ')
    .replace(/[^\p{L}\p{N}#%]+/gu, ' ')
    .trim()
    .replace(/^(?:\p{L} ){3,}\p{L}$/u, (spaced) => spaced.replaceAll(' ', ''));

const list = (words: string) => words.trim().split(/\s+/).join('|').replaceAll('_', ' ');
/** `_` stands for a space. */
const anyOf = (words: string) => new RegExp(`(?<![^ ])(?:${list(words)})(?![^ ])`, 'u');
const just = (words: string) => new RegExp(`^(?:${list(words)})$`, 'u');

export const DATE = anyOf(`dates? datetime timestamp time dt datum \\w+datum zeit\\w* uhrzeit fecha hora heure tijd day
  tag dia jour dag data when week_ending sampled collected yyyymmdd\\w* valid`);
export const SAMPLING = anyOf(`sampl\\w* collect\\w* taken observ\\w* measured weigh\\w* harvest\\w* probenahme\\w*
  \\w*entnahme\\w* mess\\w* muestreo toma prelev\\w* monstername`);
export const RECEIVING = anyOf('receiv\\w* recd rcvd submitted \\w*eingang\\w* recep\\w* recib\\w* ontvangst');
export const REPORTING =
  anyOf(`report\\w* rept rpt tested test analy\\w* completed issued processed end ende bis \\w*bericht\\w*
  informe emision`);
/** Dates that are not those of the values. */
export const OTHER_DATE = anyOf(`birth\\w* born dob geb\\w* nacimiento naissance expir\\w* due until printed print
  modified copyright prepared generated created exported downloaded retrieved revised rev revision version next since
  calved calving fresh freshened lambed bred served insemin\\w* \\w*kalbung parto velage peak
  delivery maturity planted planting sown sowing seeding gedruckt erstellt impreso accessed established`);

export const DATE_PARTS = {
  year: just('(?:crop_|harvest_)?year season saison temporada erntejahr yr yy yyyy jahr ano anio annee an jaar'),
  month: just('month mo mon mm mnth monat mes mois maand'),
  day: just('day dy dd da date day_of_month dom tag datum dia fecha jour dag'),
  dayOfYear: just('doy jday julian julian_da(?:y|te) jul day_of_(?:the_)?year yday yearday day_year'),
  hour: just('hour hr hh hhmm hrmn time stunde std uhrzeit hora heure uur (?:hour|time)_\\w{2,4}'),
  minute: just('minute min mn mi mm minuto minuut'),
};

const NUMBERED = '(?:_?(?:id\\d?|ids|no|nr|num|number|nummer|#|name|code))*';
/** Headings of a column that says what each row is about. An earlier pattern is the stronger evidence. */
export const SUBJECTS = [
  just(`(?:(?:ear|visual|electronic|animal|cow)_?)?(?:tag|eid|vid|rfid)${NUMBERED} (?:visual|electronic|nlis|lifetime)_(?:id|number) ohrmarke\\w* lom matr(?:icule|icola|icula)? crotal arete caravana
    (?:animal|cow|calf|ewe|lamb|goat|pig|sow|bird|hive|tier|kuh|vaca)${NUMBERED}`),
  just(`(?:(?:client|your|customer|grower)_)?(?:sample|samp|smpl|field|garden|orchard|greenhouse|tunnel|paddock|potrero|koppel|plot|point|bed|block|pen|pasture|grid|zone|tree|probe|proben|schlag|feld|parzelle|beet|muestra|parcela|lote|campo|parcelle|perceel)${NUMBERED}
    sample_(?:description|identification) probenbezeichnung`),
  just(
    `(?:crop|variety|cultivar|hybrid|product|commodity|item|species|treatment|delivery|contract|location|site|station|kultur|sorte|produkt|cultivo|variedad|producto|name|nombre|nom|naam)(?:_name)?`,
  ),
];
export const ID =
  anyOf(`id\\d? ids uuid # no nr num number nummer numero serial sn \\w*code codigo cod(?=_(?!mg|ppm|total)\\p{L}{4}) identifier index idx record recno rec(?<!._rec) stn wban wmo zip postcode plz phone tel fax account acct invoice order ticket lot batch page seite rep replicate
  \\w{3,}id(?<!acid|umid|olid|lipid|quid|fluid|paid|orid|oxid|brid|rapid|valid|grid) fips ansi \\w+number \\w+nummer \\w+nr \\w+num(?<!denum|tinum|minum)`);
/** Headings such as "Number of eggs" and "Leaf area index", which have a word for an id and yet name a measurement. */
export const COUNTED = /(?:^| )(?:(?:number|no|num|nr|#|numero) (?:of|de) |(?:#|no|num|number) \w+s$|\w+ index(?! no))/;
export const PLACE_ID = just(
  'dam sire ram tup bull buck boar padre madre pere mere mother father mutter vater pen_number client customer cust \\w*station estacion site row line entry run obs n lab county district state region week wk kw season rank',
);
/** Headings under which whole numbers are codes for a category, and not measurements. */
export const CODED = new RegExp(
  `^(?:is|has|was) |^(?:nature|type|tipo|art) (?:of|des?|du|der) |(?:^| )(?:${list(`type typ tipo class klasse clase category group gruppe grupo mob sex sexo geschlecht breed raza
  rasse treatment trt treat blk block plot pen mode channel ch session event reason cause condition version option
  scheme key kind name draft texture`)})(?: \\d)?$`,
);
export const POSITION = anyOf(
  'lat latitude lon lng long longitude latitud longitud easting northing breitengrad langengrad utm',
);
export const HEIGHT_OF_PLACE = anyOf('elev elevation altitude alt altitud stationshohe');
export const FLAG =
  anyOf(`flags? qc qa qflag mflag sflag quality qual qualifier qn qualitat\\w* attributes status method
  methode metodo cd eor wx \\w*quelle indicator ind source dilution`);
export const REFERENCE = anyOf(`reference ref optimum optimal ideal target goal desired normals? norm guidelines?
  sufficiency threshold limits? mdl lod loq rl pql mcl typical expected suggested \\w*richtwert\\w* soll\\w* grenzwert\\w*
  record_(?:value|high|low|max|min)\\w* last_(?:week|month|year) (?:week|month|year)_ago previous prior prev precedente? anterior vorjahr\\w* vorwoche referenz\\w* referencia optimo streef\\w* departure (?<!temp_|temperature_|diurnal_)range rango`);

const TOTALS = `totals? totale?s? sub_?totals? sums? summe\\w* gesamt\\w* insgesamt suma totaal means? averages? avg ave av
  mittel\\w* durchschnitt\\w* promedio media moyenne gemiddeld\\w* median summary overall`;
const STATISTICS = `${TOTALS} max min maximum minimum maxima minima highest lowest high low hi lo extremes? std stdev sd
  std_dev standard_deviation cv lsd`;
export const SUMMARY = just(
  `(?:(?:grand|monthly|month|annual|yearly|weekly|daily|season|trial|test|herd)_)?(?:${TOTALS})`,
);
/** Words that mark a summary where a date or a subject is expected. In a label they would prove too little. */
export const LOOSE_SUMMARY = new RegExp(
  `^(?:${list(`${STATISTICS} annual ann year jahr anual ytd count normal all`)})$|to date$|^since |^(?:${list(`${TOTALS} lsd cv c_v`)}) | (?:${list(TOTALS)})$`,
);
export const PERIOD = anyOf('week month year season woche monat jahr semana mes ano');
export const STATISTIC = just(STATISTICS);

/** Headings that say nothing of what was measured. */
export const RESULT = just(
  `(?:(?:test|lab|your|soil|measured|analysis|sample)_)?(?:results?|values?|levels?|readings?) found observed observed_value observad[oa] actual result_measure_value concentration conc content ergebnis(?:se)? \\w*wert gehalt resultados? valor valeur resultat resultaat waarde`,
);
export const AMOUNT = just('amount quantity qty menge cantidad quantite');
export const LABELS =
  just(`tests? analy(?:sis|ses|te|tes|se) (?:parameter|parametro|parametre|characteristic|variable|analyte)s?(?:_name)?
  nutrients? elements? elementos? determinand determinations? determinacion components? constituents? measurements? measure
  metric (?:weather|test)_items? property minerals? nahrstoff\\w* merkmal untersuchung\\w* nutriente`);
export const UNITS = just('(?:\\w+_)?(?:units?|uom|einheit|unidad(?:es)?|unites?|eenheid) units?_of_measure\\w*');
export const NOTES = anyOf(
  'notes? comments? remarks? bemerkung\\w* notiz\\w* notas? observaciones rating interpretation',
);
/** Headings such as "Dry basis", which add to the label of each row and so do not name a sample. */
export const QUALIFIER =
  anyOf(`${STATISTICS} as_fed as_received as_is dry wet dm basis apply recommend\\w* rate price cost
  current today yesterday now change anomal\\w* diff\\w* deviation abweichung empfehlung`);

export const TOPICS = {
  temperature: anyOf('\\w*temp\\w* t tmax tmin tavg tmean tx tn dew\\w* dwpt taupunkt chill heat_index'),
  rain: anyOf('rain\\w* \\w*precip\\w* prcp ppt pcpn \\w*niederschlag\\w* regen\\w* lluvia pluie neerslag'),
  direction: anyOf('dir direction \\w*richtung direccion \\w*richting'),
  wind: anyOf('wind\\w* gusts? speed viento vent'),
  pressure: anyOf('press(?:ur\\w*|ao|ione)? baro\\w* \\w*druck presion pression'),
  humidity: anyOf('\\w*humid\\w* rh hum \\w*feuchte\\w* humedad'),
  size: anyOf(
    'depth height length width snow\\w* tiefe \\w*hohe profundidad altura level stage evap\\w* et eto diameter',
  ),
  weight: anyOf('weights? wt mass yield harvest \\w*gewicht ertrag peso poids rendimiento'),
};
export type Topic = keyof typeof TOPICS;
export const topicOf = (name: string): Topic | undefined =>
  (Object.keys(TOPICS) as Topic[]).find((topic) => TOPICS[topic].test(name));

const MEASURED =
  anyOf(`ph om cec ec ca mg na zn mn fe cu cl al no3\\w* nh4\\w* so4\\w* p2o5 k2o mgo nitr\\w+ stickstoff ammoni\\w+
  phosph\\w+ fosforo potass?i\\w+ kalium magnesi\\w+ calci\\w+ sodium natrium sul(?:f|ph)\\w+ zinc zink mangan\\w* iron copper
  boron chlor\\w+ organic humus carbon saturation conductivity salts? salinity lime sand silt clay moisture protein fat fib(?:er|re)
  ash starch sugar adf ndf tdn energy matter alkalinity hardness oxygen turbidity flow discharge radiation solar sun\\w* uv
  visibility cloud\\w* milk milch leche eggs eier huevos count price preis precio cost bid area superficie \\w*flache acres volume score density
  gain feed bcs scc parity population plants stand tillers nodes pods fruits bales bunches heads lambs calves piglets births deaths mortality dead laid hens birds animals sold picked voltage batt\\w* gdd brix amount quantity qty age`);
export const ELEMENT = just('n p k s b ca mg na zn mn fe cu al mo cl');
/** Whether a name is that of something which is measured. */
export const isMeasured = (name: string): boolean => MEASURED.test(name) || /^[npksb]$/.test(name) || !!topicOf(name);

export const isId = (name: string): boolean => ID.test(name) && !COUNTED.test(name);
export const subjectRank = (name: string): number => SUBJECTS.findIndex((pattern) => pattern.test(name));

/** How well a date under this heading serves as that of the values: lower is better, and Infinity is not at all. */
export function dateRank(name: string): number {
  if (RECEIVING.test(name)) return 2;
  if (OTHER_DATE.test(name)) return Infinity;
  if (SAMPLING.test(name)) return 0;
  return REPORTING.test(name) ? 3 : 1;
}
