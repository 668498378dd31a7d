import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import { figure, words } from '../../base/amounts.js';
import { shortDay } from '../../base/dates.js';
import { getLocale } from '../../base/locale.js';
import type { Theme } from '../../base/theme-probe.js';
import type { Figures, Point } from './figures.js';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);

const DAY = 86_400_000;
const LONGEST_NAME = 18;

const cut = (name: string) =>
  [...name].length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME - 1).join('')}…` : name;

/** Draws the points, and gives what takes the drawing away again. */
export function draw(canvas: HTMLCanvasElement, figures: Figures, points: readonly Point[], theme: Theme): () => void {
  const { shape, slots, unit } = figures;
  const font = { family: theme.fontFamily };
  const axis = (hasGrid: boolean, ticks = {}) => ({
    grid: { display: hasGrid, color: theme.line },
    border: { color: theme.line },
    ticks: { color: theme.muted, font, maxRotation: 0, autoSkipPadding: 12, ...ticks },
  });
  const byTime = new Map(points.map((point) => [point.time, point]));
  const drawn = slots?.map(({ time }) => byTime.get(time)) ?? points;
  const times = points.map(({ time = 0 }) => time / DAY);
  const values = axis(true, { maxTicksLimit: 6 });
  const scales = {
    columns: { x: axis(false), y: values },
    bars: { x: values, y: axis(false, { color: theme.text, autoSkip: false }) },
    line: {
      x: {
        type: 'linear',
        bounds: 'data',
        ...axis(false, {
          maxTicksLimit: 6,
          precision: 0,
          includeBounds: false,
          callback: (day: number) => shortDay(day * DAY),
        }),
      },
      y: { ...values, grace: '10%' },
    },
  }[shape];
  const colours = {
    backgroundColor: theme.accent,
    hoverBackgroundColor: theme.accent,
    borderColor: theme.accent,
    hoverBorderColor: theme.accent,
  };
  const dataset =
    shape === 'line'
      ? {
          data: points.map(({ value }, at) => ({ x: times[at], y: value })),
          borderWidth: 2,
          pointRadius: points.length > 60 ? 0 : 3,
        }
      : {
          data: drawn.map((point) => point?.value ?? null),
          borderRadius: 3,
          maxBarThickness: shape === 'bars' ? 20 : 48,
        };
  const pointAt = ({ dataIndex }: { dataIndex: number }) => drawn[dataIndex];
  const chart = new Chart(canvas, {
    type: shape === 'line' ? 'line' : 'bar',
    data: {
      labels: shape === 'line' ? undefined : (slots ?? points).map(({ name }) => cut(name)),
      datasets: [{ ...colours, ...dataset }],
    },
    options: {
      locale: getLocale(),
      animation: false,
      maintainAspectRatio: false,
      indexAxis: shape === 'bars' ? 'y' : 'x',
      interaction: { mode: 'nearest', axis: shape === 'bars' ? 'y' : 'x', intersect: false },
      scales,
      plugins: {
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([item]: { dataIndex: number }[]) => (item && pointAt(item)?.name) ?? '',
            label: (item: { dataIndex: number }) => words(figure(pointAt(item)?.value ?? 0), unit),
          },
        },
      },
    },
  } as ChartConfiguration);
  return () => chart.destroy();
}
