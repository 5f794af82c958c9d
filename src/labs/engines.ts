/** Imported in place of the list by whatever runs comparisons. A method's code is loaded when it is first used. */
import './list.ts';
import { METHOD_CODE, methods } from '../flow/labs.ts';

for (const name of methods().slice(1)) METHOD_CODE.set(name, () => import(`./${name}/engine/method.ts`));
