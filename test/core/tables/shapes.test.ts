import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readTables } from '../../../core/index.js';
import { read } from './support.js';

type Case = [behaviour: string, table: string, ...records: string[]];

const check = (topic: string, cases: Case[]) =>
  describe(topic, () => {
    for (const [behaviour, table, ...records] of cases)
      it(behaviour, async () => assert.deepEqual(await read(table), records));
  });

it('gives tables, records and quantities with just the promised members', async () => {
  const tables = await readTables('Gauge at the barn\nDate,Field,Rain (mm),Snow\n2024-05-17,North,12.50,T', {
    timeZone: 'Europe/Berlin',
  });
  const quantities = [
    { label: 'Rain', text: '12.50', value: 12.5, unit: 'mm', sure: true },
    { label: 'Snow', text: 'T', sure: false, doubt: 'This is no plain number.' },
  ];
  assert.deepEqual(tables, [
    { title: 'Gauge at the barn', records: [{ timestamp: '2024-05-17T12:00:00+02:00', subject: 'North', quantities }] },
  ]);
});

it('gives no table for prose', async () => {
  assert.deepEqual(
    await readTables('We moved the ewes, all 40 of them, to the top field.\nIt rained, and the lane is soft.'),
    [],
  );
});

check('what makes a record', [
  [
    'a row for each date',
    'Date,Rain (mm) / 2024-05-17,2 / 2024-05-18,0',
    '2024-05-17 Rain=2 mm',
    '2024-05-18 Rain=0 mm',
  ],
  [
    'a row for each animal',
    'Tag,Weight (kg) / 0412,310 / 0413,298.5',
    '[0412] Weight=310 kg',
    '[0413] Weight=298.5 kg',
  ],
  [
    'a column for each date',
    'Test,2024-05-17,2024-06-17 / pH,6.5,6.7 / P (ppm),12,14',
    '2024-05-17 pH=6.5; P=12 ppm',
    '2024-06-17 pH=6.7; P=14 ppm',
  ],
  [
    'a column for each sample',
    'Test,Unit,North,South,Mean / K,ppm,120,100,110 / OM,%,3,4,3.5',
    '[North] K=120 ppm; OM=3 %',
    '[South] K=100 ppm; OM=4 %',
  ],
  [
    'samples with numbers and their own dates',
    'Sample,101,102 / Date sampled,2024-05-17,2024-05-18 / pH,6.5,6.7 / K (ppm),90,95',
    '2024-05-17 [101] pH=6.5; K=90 ppm',
    '2024-05-18 [102] pH=6.7; K=95 ppm',
  ],
  [
    'animals down and dates across',
    'Weights (kg) / Tag,2024-05-17,2024-06-17 / A1,40,45',
    '2024-05-17 [A1] Weights=40 kg',
    '2024-06-17 [A1] Weights=45 kg',
  ],
  [
    'days down and months across',
    'Rainfall (mm) 2023 / Day,Jan,Feb,Total / 1,4,0.5,4.5 / 30,2,,2',
    '2023-01-01 Rainfall=4 mm',
    '2023-02-01 Rainfall=0.5 mm',
    '2023-01-30 Rainfall=2 mm',
  ],
  ['a list of labels and values', 'pH,6.5 / Texture,Loam / Organic matter,3.1 %', 'pH=6.5; Organic matter=3.1 %'],
  [
    'a list with its own date and field',
    'Field,North / Date sampled,2024-05-17 / Lab no,5512 / pH,6.5 / K (ppm),120',
    '2024-05-17 [North] pH=6.5; K=120 ppm',
  ],
  ['pairs side by side', 'pH,6.5,Buffer pH,6.9 / P (ppm),12,OM (%),3.1', 'pH=6.5; Buffer pH=6.9; P=12 ppm; OM=3.1 %'],
  ['panes side by side', 'Tag,Weight (kg),Tag,Weight (kg) / A1,40,A2,45', '[A1] Weight=40 kg', '[A2] Weight=45 kg'],
  [
    'one value to a row',
    'Date,Parameter,Value,Unit / 2024-05-17,Nitrate,4,mg/L / 2024-05-17,pH,7.1, / 2024-05-18,Nitrate,5,mg/L',
    '2024-05-17 Nitrate=4 mg/L; pH=7.1',
    '2024-05-18 Nitrate=5 mg/L',
  ],
  [
    'two tables, one below the other',
    'Date,Rain (mm) / 2024-05-17,2 /  / Field,Yield (t) / North,7',
    '2024-05-17 Rain=2 mm',
    '[North] Yield=7 t',
  ],
  [
    'two tables side by side',
    'Date,Rain (mm),,Field,Yield (t) / 2024-05-17,2,,North,7 / 2024-05-18,3,,South,8',
    '2024-05-17 Rain=2 mm',
    '2024-05-18 Rain=3 mm',
    '[North] Yield=7 t',
    '[South] Yield=8 t',
  ],
]);

check('headers and sections', [
  ['a row of units', 'Date,Air,Rain / ,F,in / 2024-05-17,61,0.2', '2024-05-17 Air=61 °F; Rain=0.2 in'],
  [
    'a heading over several columns',
    ',Temperature (°C),,Rain / Date,Max,Min,mm / 2024-05-17,21,9,4',
    '2024-05-17 Temperature Max=21 °C; Temperature Min=9 °C; Rain=4 mm',
  ],
  [
    'a header that comes again',
    'Tag,Weight (kg) / A1,40 / Tag,Weight (kg) / A2,45',
    '[A1] Weight=40 kg',
    '[A2] Weight=45 kg',
  ],
  [
    'lines about the station above the header',
    'Station,Elm Farm / Latitude,51.2 / Elevation,85 / Date,Rain (mm) / 2024-05-17,2',
    '2024-05-17 Rain=2 mm',
  ],
  [
    'remarks between the header and the data',
    'Lab,Plot,pH,K / UNITS,,,ppm / NOTE,,,,Elm Road / 430,A,6.1,70',
    '[A] pH=6.1; K=70 ppm',
  ],
  ['a second heading in a list', 'Test,ppm / K,120 / Base saturation,% / K,3.1', 'K=120 ppm; Base saturation K=3.1 %'],
  ['sections with the same rows', 'Test,Result / Topsoil / pH,6 / Subsoil / pH,7', '[Topsoil] pH=6', '[Subsoil] pH=7'],
  [
    'sections that only group a list',
    'Test,Result / Macronutrients / K (ppm),120 / Micronutrients / Zn (ppm),2',
    'K=120 ppm; Zn=2 ppm',
  ],
  ['a test with no result is no section', 'Test,Result / pH,6.5 / Buffer pH / CEC,12', 'pH=6.5; CEC=12'],
  [
    'an animal with no weight is no section',
    'Name,Weight (kg) / Bella,410 / Daisy / Rose,395',
    '[Bella] Weight=410 kg',
    '[Rose] Weight=395 kg',
  ],
  [
    'two columns with one heading are doubts',
    'Date,Depth,Depth / 2024-05-17,2,3',
    '2024-05-17 Depth (1)=2 ?label-unclear; Depth (2)=3 ?label-unclear',
  ],
  [
    'a row with a cell too many is a doubt',
    'Plot,Yield (t),Moisture (%) / A,7.5,14 / B,7,5,15 / C,6.1,13',
    '[A] Yield=7.5 t; Moisture=14 %',
    '[B] Yield=7 t ?column-unclear; Moisture=5 % ?column-unclear; Column 4=15 ?label-unclear,column-unclear',
    '[C] Yield=6.1 t; Moisture=13 %',
  ],
]);

check('units', [
  [
    'a column of units is for the result alone',
    'Test,Result,Unit,Apply (lb/ac) / K,120,ppm,60',
    'K=120 ppm; K (Apply)=60 lb/ac',
  ],
  [
    'a price is not in the unit of the amount',
    'Product,Amount,Unit,Price / Urea,500,kg,412.50',
    '[Urea] Amount=500 kg; Price=412.5',
  ],
  ['a price for a tonne is no weight', 'Crop,Price (tonnes) / Wheat,212.5', '[Wheat] Price (tonnes)=212.5'],
  ['a rating is no litre', 'Test,Result (ppm) / P,12 L / K,300 VH', 'P=12 ppm; K=300 ppm'],
  ['a decimal with a unit is no date', 'Field,Yield,Low / A,12.5 t,–4.5', '[A] Yield=12.5 t; Low=-4.5'],
  ['milk is in litres', 'Cow,Milk / Bella,12 L', '[Bella] Milk=12 L'],
  [
    'the first of two units counts',
    'Month,Rain mm (inches) / Jan,42 / Feb,30 (1.2)',
    '[Jan] Rain=42 mm',
    '[Feb] Rain=30 mm',
  ],
  ['a currency sign keeps its rate', 'Bid ($/bu) / $4.25', 'Bid=4.25 $/bu'],
  ['a cell may have another unit than its column', 'Crop,Weight (kg) / Kale,500 g', '[Kale] Weight=500 g'],
  [
    'a suffix is a unit',
    'plot,wt_oz,K_mg.kg,yield_kg_ha,temp_c,AirT_Min / A,1,2,3,4,5',
    '[A] wt=1 oz; K=2 mg/kg; yield=3 kg/ha; temp=4 °C; AirT_Min=5',
  ],
  ['an element starts no unit', 'plot,k_mg_kg,mg_mg_kg,sand_percent / A,1,2,3', '[A] k=1 mg/kg; mg=2 mg/kg; sand=3 %'],
  [
    'an element is no unit',
    'Sample,Potassium (K),Total N,MG,Sulfur S,% Ca / A,1,2,3,4,5',
    '[A] Potassium (K)=1; Total N=2; MG=3; Sulfur S=4; Ca=5 %',
  ],
  ['a unit that is said twice', 'Plot,Zinc / Units,ppm (parts per million) / A,2.5', '[A] Zinc=2.5 ppm'],
  ['one unit has one spelling', 'Date,High (ºF),Low (deg F) / 2024-05-17,70,50', '2024-05-17 High=70 °F; Low=50 °F'],
  [
    'a line above gives each kind its unit',
    'Temperature (C); Rain (mm) / Date\tMean temp\tHigh\tRain\tRain days / 2024-05-17\t14\t20\t3\t1',
    '2024-05-17 Mean temp=14 °C; High=20 °C; Rain=3 mm; Rain days=1',
  ],
  [
    'a legend gives tenths and a trace',
    'TX = Highest temperature (in 0.1 °C) / RH = Rain (in 0.1 mm) (-1 for <0.05 mm) / DATE,TX,RH / 20240517,-25,-1',
    '2024-05-17 TX (Highest temperature)=-2.5 °C; RH (Rain)="-1" mm ?not-a-number',
  ],
  ['a heading gives tenths', 'Date,Rain (tenths of mm) / 2024-05-17,3', '2024-05-17 Rain=0.3 mm'],
  [
    'tenths of who knows what are a doubt',
    'Values are in tenths / Date,TX / 2024-05-17,215',
    '2024-05-17 TX=215 ?unit-unclear',
  ],
]);

check('decimal marks', [
  ['other figures prove the mark', 'Feld;Ertrag (kg);Feuchte (%) / A;1.250;14,5', '[A] Ertrag=1250 kg; Feuchte=14.5 %'],
  ['with no proof it is a doubt', 'Ertrag (kg) / 1.250 / 980', 'Ertrag=1250 kg ?decimal-mark', 'Ertrag=980 kg'],
  [
    'commas between cells leave the point',
    'Plot,Yield (t) / A,1.250 / B,2.125',
    '[A] Yield=1.25 t',
    '[B] Yield=2.125 t',
  ],
  [
    'spaces, apostrophes and minus signs',
    'Plot\tMass (kg) / A\t1 250,5 / B\t1’000 / C\t−3',
    '[A] Mass=1250.5 kg',
    '[B] Mass=1000 kg',
    '[C] Mass=-3 kg',
  ],
]);

check('what is no measurement', [
  [
    'totals and means',
    'Field,Yield (t) / North,7 / South,9 / Total,16 / Herd average,8',
    '[North] Yield=7 t',
    '[South] Yield=9 t',
  ],
  [
    'a footer with no name',
    'Date,Rain (mm) / 2024-05-17,2 / 2024-05-18,3 / ,5',
    '2024-05-17 Rain=2 mm',
    '2024-05-18 Rain=3 mm',
  ],
  [
    'a total under a name of its own is a doubt',
    'Field,Yield (t) / A,7 / B,9 / C,4 / Home farm,20',
    '[A] Yield=7 t',
    '[B] Yield=9 t',
    '[C] Yield=4 t',
    '[Home farm] Yield=20 t ?maybe-summary',
  ],
  ['total nitrogen is no total', 'Test,Result / Total N (%),0.2 / Total,9', 'Total N=0.2 %'],
  [
    'ids, places and flags',
    'Date,Station ID,LABNUM,Lat,Rain (mm),QC flag / 2024-05-17,260,51000,51.2,3,1',
    '2024-05-17 Rain=3 mm',
  ],
  ['reference ranges and past values', 'Test,Result,Optimum range,Last year / pH,6.5,6.0-7.0,6.1', 'pH=6.5'],
  [
    'marks for a missing value',
    'Date,Air temp,Rain,Wind,Snow,Sun / 2024-05-17,M,--,-999,-9999.0,4',
    '2024-05-17 Sun=4',
  ],
  [
    'a missing value that the legend names',
    'Missing values: -88 / Date,Air temp,Sun / 2024-05-17,-88,4',
    '2024-05-17 Sun=4',
  ],
  [
    'a figure far from the others may be one',
    'Date,Wind (m/s) / 2024-05-17,4.2 / 2024-05-18,999.9',
    '2024-05-17 Wind=4.2 m/s',
    '2024-05-18 Wind=999.9 m/s ?maybe-missing',
  ],
  [
    'a pressure of 999.9 is real',
    'Date,Pressure (hPa) / 2024-05-17,1004 / 2024-05-18,999.9',
    '2024-05-17 Pressure=1004 hPa',
    '2024-05-18 Pressure=999.9 hPa',
  ],
  [
    'traces, limits and ranges keep their text',
    'Test,Result / Nitrate,<0.5 / Boron,ND / Depth,0-6 / pH,6',
    'Nitrate="<0.5" ?not-a-number; Boron="ND" ?not-a-number; Depth="0-6" ?not-a-number; pH=6',
  ],
  [
    'a flag in its own column makes a doubt',
    'Date,Rain (mm),Rain flag / 2024-05-17,0.0,T / 2024-05-18,2,A',
    '2024-05-17 Rain=0 mm ?marked',
    '2024-05-18 Rain=2 mm',
  ],
  ['a figure in brackets may be a loss', 'Plot,Margin / A,(4.5)', '[A] Margin=-4.5 ?marked'],
  ['numbers that name a treatment', 'Plot,treatmentnumber,Yield / A,8,4.5', '[A] Yield=4.5'],
  ['parents and notes', 'Calf,Dam,Weight (kg),Notes / 7,55,41,calm', '[7] Weight=41 kg'],
  ['a range of depth names the sample', 'Depth,pH / 0-6,6.5 / 6-24,7', '[0-6] pH=6.5', '[6-24] pH=7'],
  ['a marked figure is a doubt', 'Date,Rain (mm) / 2024-05-17,3.1*', '2024-05-17 Rain=3.1 mm ?marked'],
  [
    'the time of a maximum dates nothing',
    'Date,Gust (mph),Time of gust / 2024-05-17,31,15:20',
    '2024-05-17 Gust=31 mph',
  ],
  ['nor does the day of a maximum', 'Year,Month,High,Day / 2024,5,31.5,28', '2024-05-01 High=31.5'],
]);

describe('whole numbers under a name that is not known', () => {
  const doubted = async (heading: string, cells: number[]) => {
    const rows = cells.map(
      (cell, at) => `${new Date(Date.UTC(2024, 0, at + 1)).toISOString().slice(0, 10)},1.5,${cell}`,
    );
    const records = await read([`Date,Rain,${heading}`, ...rows].join('\n'));
    return records.every((record) => record.endsWith('?maybe-no-measurement'));
  };
  it('are a doubt where a few come again and again', async () =>
    assert.ok(await doubted('RPRO', [2, 5, 2, 3, 5, 2, 3])));
  it('are a doubt where they are long and close together', async () => assert.ok(await doubted('HB', [70412, 70455])));
  it('are a doubt where they are long and of one length', async () =>
    assert.ok(await doubted('HB', [26157, 70914, 31002, 45810, 26158, 70899])));
  it('are a doubt where they are the depths of samples', async () =>
    assert.ok(await doubted('End depth', [4, 16, 4, 16, 4, 16])));
  it('are a doubt where they count up again and again in a long table', async () =>
    assert.ok(
      await doubted(
        'Hill',
        Array.from({ length: 900 }, (_, at) => (at % 35) + 1),
      ),
    ));
  it('are a doubt under a word for a kind', async () => assert.ok(await doubted('Feed type', [1, 7])));
  it('are a doubt where a measured name never changes', async () =>
    assert.ok(await doubted('Wind stn2', Array(50).fill(1))));
  it('are sure where they vary as counts do', async () => {
    assert.ok(!(await doubted('Zucchini', [12, 7, 0, 31, 18, 9, 22])));
    assert.ok(!(await doubted('Eggs', [5, 6, 5, 6, 6, 5, 5])));
  });
});

it('says that a record is of a whole month or year', async () => {
  const periods = async (table: string) => (await readTables(table))[0].records.map(({ period }) => period);
  assert.deepEqual(await periods('Month,Rain (mm)\n2024-05,42'), ['month']);
  assert.deepEqual(await periods('Year,Rain (mm)\n2023,742'), ['year']);
  assert.deepEqual(await periods('Date,Rain (mm)\n2024-05-01,4'), [undefined]);
});

check('what devices and people write', [
  [
    'a scale’s session, with a line that declares its fields',
    'FileNo: 4,, / Date: 17/05/2024,, / F11EID(16)isID,DW2Weight(),F01VID(4)notID / EID,Weight,VID / 982 000111222333,245.5,71',
    '2024-05-17 [982 000111222333, 71] Weight=245.5',
  ],
  [
    'an electronic id names the animal, and a ram is no measurement',
    'Tag,Electronic ID,Ram,Weight (kg) / 7,982000111222333,410,41',
    '[7, 982000111222333] Weight=41 kg',
  ],
  [
    'months as columns stay in their year from row to row',
    'Rain (mm) 2023 / Field,Jan,Jun,Dec / North,1,2,3 / South,4,5,',
    '2023-01-01 [North] Rain=1 mm',
    '2023-06-01 [North] Rain=2 mm',
    '2023-12-01 [North] Rain=3 mm',
    '2023-01-01 [South] Rain=4 mm',
    '2023-06-01 [South] Rain=5 mm',
  ],
  ['a year with its day', 'Year-DOY,Depth (mm) / 2024-138,12', '2024-05-17 Depth=12 mm'],
  [
    'rows that are numbered before their names',
    ',Field,Area (ha) / 1,North,4.5 / 2,South,3 / 3,East,2',
    '[North] Area=4.5 ha',
    '[South] Area=3 ha',
    '[East] Area=2 ha',
  ],
  [
    'a date that is written only when it changes',
    'Date,Plot,Yield (kg) / 2024-05-17,A,1 / ,B,2 / ,C,3 / 2024-05-20,A,4 / ,B,5 / ,C,6',
    ...['17 [A]', '17 [B]', '17 [C]', '20 [A]', '20 [B]', '20 [C]'].map(
      (key, at) => `2024-05-${key} Yield=${at + 1} kg`,
    ),
  ],
  [
    'MG is a million gallons, but for magnesium',
    'Date,Pumped (MG),Magnesium (MG) / 2024-05-17,1.5,40',
    '2024-05-17 Pumped=1.5 MG; Magnesium (MG)=40',
  ],
  ['a unit in a name with capitals', 'Cow,CH4GramsPerDay / 7,410.5', '[7] CH4=410.5 grams per day'],
  ['half a unit is not taken', 'Sample,resp_mg_c_kg_day / A,35.5', '[A] resp_mg_c_kg_day=35.5'],
  [
    'a record high and its year are left out',
    'Item,Observed,Record,Year / High temperature (°F),71,95,1934',
    'High temperature=71 °F',
  ],
  [
    'a comment with commas is no header',
    '# from beds 3, 4 and north / 2024-05-17,Kale,17,kg / 2024-05-18,Kale,9,kg',
    '2024-05-17 Kale=17 kg',
    '2024-05-18 Kale=9 kg',
  ],
  ['a method is no unit, and mg among labels is magnesium', 'Test,Result / p_m3,18 / mg,365', 'p_m3=18; mg=365'],
  ['a time is no unit of carbon', 'Sample,one day C / A,31.5', '[A] one day C=31.5'],
  [
    'years under a heading that does not say so',
    'Meadow,Hay (t) / 2019,4.5 / 2020,5 / 2021,6 / 2022,7',
    ...[4.5, 5, 6, 7].map((hay, at) => `${2019 + at}-01-01 Hay=${hay} t`),
  ],
  [
    'an id that comes again names what was measured',
    'scale_id,Date,Weight (kg) / 4,2024-05-17,31 / 9,2024-05-17,32 / 4,2024-05-18,33 / 9,2024-05-18,34',
    ...['17 [4]', '17 [9]', '18 [4]', '18 [9]'].map((key, at) => `2024-05-${key} Weight=${at + 31} kg`),
  ],
  [
    'the unit of a range is not that of the result',
    'Test,Result,Unit,Range,Unit / Zinc,17,ppm,1 - 2,% / Silicon,930,ppm,,',
    'Zinc=17 ppm; Silicon=930 ppm',
  ],
  ['a year of two digits with its day', '@DATE,RAIN / 82365,0.8', '1982-12-31 RAIN=0.8'],
  ['figures under “Date” that are no date', 'Date,Rain / 990517,0.8', 'Rain=0.8 ?date-unread'],
  [
    'a logger’s clock',
    'Time (s),Air (°C) / 0,8.5 / 60,8 / 120,7.5',
    ...[8.5, 8, 7.5].map((air, at) => `Time=${at * 60} s ?maybe-no-measurement; Air=${air} °C`),
  ],
  ['treatments A and B are no labels', 'Animal,trt,Weight / 1,A,233 / 2,B,210', '[1] Weight=233', '[2] Weight=210'],
  ['a trend after the unit', 'Barometer;1007,1 mbar (0,3) / Humidity;89%', 'Barometer=1007.1 mbar; Humidity=89 %'],
  [
    'the year’s figures beside today’s',
    'Item;Today;Year / Rain (mm);2;345 / Humidity (%);89 87;92 13',
    'Rain (Today)=2 mm; Rain (Year)=345 mm ?maybe-summary; Humidity (Today)="89 87" % ?not-a-number; Humidity (Year)="92 13" % ?not-a-number,maybe-summary',
  ],
  ['an id beside a pen is the animal’s', 'ID,Pen,Milk (kg) / 412,3,31.5', '[412, 3] Milk=31.5 kg'],
  [
    'one figure below zero that keeps coming',
    'Plot,rr / A,0.4 / B,-1 / C,-1 / D,-1',
    '[A] rr=0.4',
    ...['B', 'C', 'D'].map((plot) => `[${plot}] rr=-1 ?maybe-missing`),
  ],
  ['the day of calving is not that of a milk test', 'Cow,Calved,Milk (kg) / 7,2024-03-19,22', '[7] Milk=22 kg'],
  ['a letter in a title is no unit', 'Trial data (T) / Plot,CWAD / A,341.5', '[A] CWAD=341.5'],
  [
    'a date and a plot that are written once for all their readings',
    'Date,Plot,Depth (cm) / 2024-05-17,A,21 / ,,22 / ,,23 / ,B,24 / ,,25 / ,,26',
    ...[...'AAABBB'].map((plot, at) => `2024-05-17 [${plot}] Depth=${21 + at} cm`),
  ],
  ['a season is a year', 'Season,Garden,Yield (kg) / 2023,East,22', '2023-01-01 [East] Yield=22 kg'],
  [
    'labels that come again for each owner',
    'Lot,Test,Result / A,pH,6 / A,Zinc,2 / B,pH,7 / B,Zinc,3',
    '[A] pH=6; Zinc=2',
    '[B] pH=7; Zinc=3',
  ],
  [
    'a time that counts the visits is no hour',
    'date,time,Shoot (cm) / 2024-05-13,1,5 / 2024-05-14,2,7 / 2024-05-15,3,8 / 2024-05-16,4,9',
    ...[5, 7, 8, 9].map((shoot, at) => `2024-05-1${at + 3} time=${at + 1} ?maybe-no-measurement; Shoot=${shoot} cm`),
  ],
  [
    'a running total and last month’s',
    'Date,Pluie (mm),Cumul (mm),Mois précédent (mm) / 2024-05-17,1.5,16,43',
    '2024-05-17 Pluie=1.5 mm; Cumul=16 mm ?maybe-summary',
  ],
  ['a table of means', 'Means / Plot,Yield (t/ha) / A,4.5', '[A] Yield=4.5 t/ha ?maybe-summary'],
]);
