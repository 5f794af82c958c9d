/** The one list of labs, in the order in which they are offered. To drop one, delete its line and its folder. */
import './raghuraman/lab.ts';
import './xue/lab.ts';
import './rullmann/lab.ts';
import './merge/lab.ts';
import './specialize/lab.ts';
import './fir/lab.ts';
import './lehmer/lab.ts';
